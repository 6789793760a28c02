import { realpath } from 'node:fs/promises'
import { homedir } from 'node:os'
import { delimiter } from 'node:path'
import type { KnownJulia } from '@common/features/julia-settings/contract'
import { usualInstallFolders } from '@main/julia/discovery/discovery'
import { juliaAt, juliasUnder } from '@main/julia/discovery/executables'
import { juliaupChannels } from '@main/julia/discovery/juliaup'
import { shareOf } from '@main/julia/setup/layout'
import { findOnPath } from '@main/platform/processes/executables'
import { loginEnvironment } from '@main/platform/processes/login-shell'

/** Every Julia on this machine that can be found without running one. */
export async function knownJulias(env: NodeJS.ProcessEnv, addedByHand: string[]): Promise<KnownJulia[]> {
  const channels = await juliaupChannels(env, homedir())
  const folders = [env.PATH, (await loginEnvironment()).PATH].flatMap((path) => path?.split(delimiter) ?? [])
  const places: [string, Promise<string | string[] | undefined>[]][] = [
    ['TREFOIL_JULIA', [env.TREFOIL_JULIA].flatMap((path) => (path ? juliaAt(path) : []))],
    ['added by hand', addedByHand.map(juliaAt)],
    ['PATH', folders.map((folder) => findOnPath('julia', folder))],
    ['install folder', usualInstallFolders(env, homedir()).map(juliasUnder)],
    ['fallback', [env.TREFOIL_FALLBACK_JULIA].flatMap((path) => (path ? juliaAt(path) : []))],
  ]
  const found: Omit<KnownJulia, 'version'>[] = channels.map(({ name, path, overrides }) => ({
    choice: `+${name}`,
    path,
    source: 'juliaup',
    channel: name,
    overrides,
  }))
  const seen = new Set<string>()
  for (const [source, searches] of places) {
    for (const path of (await Promise.all(searches)).flatMap((paths) => paths ?? [])) {
      const real = await realpath(path).catch(() => path)
      // juliaup's launcher is only a way to its channels.
      if (!seen.has(real) && !/julialauncher/.test(real)) found.push({ choice: path, path, source, overrides: [] })
      seen.add(real)
    }
  }
  return Promise.all(found.map(async (julia) => ({ ...julia, version: (await shareOf(julia.path))?.version ?? null })))
}
