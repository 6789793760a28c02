// Debian 11's Julia 1.5.3, the last that Debian packaged, for machines with no Julia and no way to get one.
import { existsSync, mkdirSync, readdirSync, readlinkSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { userInfo } from 'node:os'
import { basename, join } from 'node:path'
import { hasApt } from './debian.mjs'
import { capture, run, say, TOOLCHAIN } from './shell.mjs'

const DESTINATION = join(TOOLCHAIN, 'julia')
export const FALLBACK_JULIA = join(DESTINATION, 'bin', 'julia')
const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg'
const LIBRARIES = 'lib/x86_64-linux-gnu'

// It finds itself, so that the checkout can move.
const LAUNCHER_TEXT = `#!/bin/sh
self=$0
[ -L "$self" ] && self=$(readlink -f "$self")
root=\${self%/*}/..
export LD_LIBRARY_PATH="$root/usr/${LIBRARIES}:$root/${LIBRARIES}\${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
exec "$root/usr/bin/julia" "$@"
`

/** The mirror that this system already uses for Debian's main archive. */
function debianMirror() {
  if (!hasApt || process.arch !== 'x64' || !existsSync(KEYRING)) return undefined
  return capture('apt-get', ['indextargets', '--no-release-info', '--format', '$(REPO_URI)'])
    .split('\n')
    .find((uri) => uri.endsWith('/debian/'))
}

/** Needs no root, and changes nothing outside the checkout. @param {string} mirror */
function unpack(mirror) {
  say('unpacking the fallback Julia…')
  const work = join(TOOLCHAIN, 'julia-unpacking')
  for (const folder of [work, DESTINATION]) rmSync(folder, { recursive: true, force: true })
  for (const folder of ['lists/partial', 'cache/archives/partial']) mkdirSync(join(work, folder), { recursive: true })
  writeFileSync(join(work, 'sources.list'), `deb [signed-by=${KEYRING}] ${mirror} bullseye main\n`)
  const settings = {
    'Dir::Etc::sourcelist': join(work, 'sources.list'),
    'Dir::Etc::sourceparts': '-',
    'Dir::State::lists': join(work, 'lists'),
    'Dir::Cache': join(work, 'cache'),
    'APT::Sandbox::User': userInfo().username,
  }
  const apt = ['-qq', ...Object.entries(settings).flatMap(([name, value]) => ['-o', `${name}=${value}`])]
  run('apt-get', [...apt, 'update'])
  const plan = capture('apt-get', [...apt, '--simulate', '--no-install-recommends', 'install', 'julia'])
  const missing = [...plan.matchAll(/^Inst (\S+)/gm)].map(([, name = '']) => name)
  // Always Debian 11's libunwind: with a newer one, this Julia crashes as it takes a backtrace.
  run('apt-get', [...apt, 'download', ...missing, 'libunwind8/bullseye'], { cwd: work })
  for (const archive of readdirSync(work).filter((name) => name.endsWith('.deb')))
    run('dpkg-deb', ['-x', join(work, archive), DESTINATION])

  // Julia's private links to libraries that the system already has would dangle here.
  const links = join(DESTINATION, 'usr', LIBRARIES, 'julia')
  for (const link of readdirSync(links)
    .map((name) => join(links, name))
    .filter((path) => !existsSync(path))) {
    const target = `/usr/${LIBRARIES}/${basename(readlinkSync(link))}`
    rmSync(link)
    symlinkSync(target, link)
  }
  mkdirSync(join(DESTINATION, 'bin'), { recursive: true })
  writeFileSync(FALLBACK_JULIA, LAUNCHER_TEXT, { mode: 0o755 })
  rmSync(work, { recursive: true })
}

export function fallbackJulia() {
  const mirror = existsSync(FALLBACK_JULIA) ? undefined : debianMirror()
  if (mirror) unpack(mirror)
  if (!existsSync(FALLBACK_JULIA)) return undefined
  say('the fallback Julia 1.5.3 is used. It is old: install a current one with juliaup.')
  return FALLBACK_JULIA
}
