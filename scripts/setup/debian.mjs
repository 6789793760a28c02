import { spawnSync } from 'node:child_process'
import { hasProgram, isRoot, run, say } from './shell.mjs'

export const hasApt = process.platform === 'linux' && hasProgram('apt-get')

/**
 * Installs system packages as root, or through sudo where it can ask. Elsewhere it says what to install.
 * @param {string[]} packages @param {string} purpose
 */
export function installSystemPackages(packages, purpose) {
  const canElevate = () => hasProgram('sudo') && (process.stdin.isTTY || spawnSync('sudo', ['-n', 'true']).status === 0)
  if (!hasApt || !(isRoot || canElevate())) {
    throw new Error(
      `These system packages are needed ${purpose}: ${packages.join(' ')} (Debian's names). Install them, and run this again.`,
    )
  }
  say(`installing ${packages.join(', ')} ${purpose}…`)
  const apt = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'Dpkg::Use-Pty=0']
  const [program = '', ...prefix] = isRoot ? apt : ['sudo', ...apt]
  run(program, [...prefix, 'update'])
  // Some were renamed with a t64 suffix after Debian 12.
  const names = packages.map((name) =>
    spawnSync('apt-cache', ['show', `${name}t64`]).status === 0 ? `${name}t64` : name,
  )
  run(program, [...prefix, 'install', '--yes', '--no-install-recommends', ...names], {
    stdio: ['inherit', 'ignore', 2],
  })
}
