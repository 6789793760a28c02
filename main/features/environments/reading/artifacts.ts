// The binaries and data that a wrapper package needs as it loads.
import { join } from 'node:path'
import type { Package } from '@common/julia/project-files'
import { readTomlFile, tableOf, textOf } from '@main/julia/project/toml-file'
import { isFolder, namesIn } from '@main/platform/files/entries'
import { remembered } from './remembered'

const HOST = {
  os: { darwin: 'macos', win32: 'windows' }[process.platform as string] ?? process.platform,
  arch: { x64: 'x86_64', arm64: 'aarch64', ppc64: 'powerpc64le', ia32: 'i686' }[process.arch as string] ?? process.arch,
}

/** For each artifact that Pkg would install on this kind of machine, the hashes of which one will do. */
const wantedBy = remembered(async (file) =>
  Object.values((await readTomlFile(file)).table ?? {}).flatMap((artifact) => {
    const builds = [artifact].flat().map(tableOf)
    const isForHost = builds.some(({ os = HOST.os, arch = HOST.arch }) => os === HOST.os && arch === HOST.arch)
    const isFetched = builds.every(({ lazy, download }) => !lazy && download)
    return isForHost && isFetched ? [builds.flatMap((build) => textOf(build['git-tree-sha1']) ?? [])] : []
  }),
)

/** The installed JLLs whose artifacts are in no depot. Where something else may supply them, nothing is said. */
export async function lackingArtifacts(packages: Package[], depots: string[]): Promise<Package[]> {
  const wrappers = packages.filter(({ jll, source, installed }) => jll && source === 'registry' && installed)
  if (wrappers.length === 0) return []
  const present = new Set((await Promise.all(depots.map((depot) => namesIn(join(depot, 'artifacts'))))).flat())
  if (present.has('Overrides.toml')) return []
  async function lacks({ folder }: Package): Promise<boolean> {
    const within = (name: string): string => join(folder ?? '', name)
    const wanted = (await wantedBy(within('Artifacts.toml'))) ?? []
    if (wanted.every((hashes) => hashes.some((hash) => present.has(hash)))) return false
    // With `.pkg`, code chooses the build.
    return !(await isFolder(within('override'))) && !(await isFolder(within('.pkg')))
  }
  const verdicts = await Promise.all(wrappers.map(lacks))
  return wrappers.filter((_, index) => verdicts[index])
}
