import type { Upgrade } from '@common/features/environments/contract'
import type { Environment } from '@common/features/environments/model'
import { allows, compareVersions, compatAllows, describeRanges, parseRegistryRange } from '@common/julia/versions'
import { readProject } from '@main/julia/project/locate'
import { projectFileIn } from '@main/julia/project/project'
import type { Registered } from '../registry/registries'

/** One package's limit on the versions of another. */
interface Bound {
  owner: string
  says: string
  accepts(version: string): boolean
}

/** The newest version of each package, and what keeps it out. `registered` is in the order of the packages. */
export async function upgradesOf(
  { packages, julia }: Environment,
  registered: Registered[],
): Promise<Record<string, Upgrade>> {
  const bounds = new Map<string, Bound[]>()
  for (const [index, { name, version, source, folder }] of packages.entries()) {
    const add = (needed: string, says: string, accepts: Bound['accepts']): unknown =>
      bounds.set(needed, [...(bounds.get(needed) ?? []), { owner: name, says, accepts }])
    const who = `${name} ${version ?? ''}`.trim()
    const ownProject = source !== 'registry' && source !== 'stdlib' && folder && (await projectFileIn(folder))
    if (ownProject) {
      for (const [needed, entry] of Object.entries((await readProject(ownProject)).compat))
        add(needed, `${who} allows only ${entry}.`, (other) => compatAllows(entry, other))
    } else if (source === 'registry') {
      for (const [needed, texts] of Object.entries(registered[index]?.compat ?? {})) {
        const ranges = texts.map(parseRegistryRange)
        add(needed, `${who} allows ${describeRanges(ranges)}.`, (other) => allows(ranges, other))
      }
    }
  }

  const versionsByName = new Map(
    packages.map(({ name, version }, index) => [name, { version, newest: registered[index]?.newest }]),
  )
  const upgrades: Record<string, Upgrade> = {}
  for (const [index, { name, uuid, version, source, pinned, compat }] of packages.entries()) {
    const { newest, newestCompat = {} } = registered[index] ?? {}
    if (!newest || source === 'stdlib') continue
    const juliaRanges = newestCompat.julia?.map(parseRegistryRange)
    // What the newest version needs may itself be kept out, by another package.
    const blockedNeeds = Object.entries(newestCompat).flatMap(([needed, texts]) => {
      const ranges = texts.map(parseRegistryRange)
      const other = versionsByName.get(needed)
      if (!other?.version || allows(ranges, other.version) || !other.newest || !allows(ranges, other.newest)) return []
      const blocker = bounds.get(needed)?.find(({ owner, accepts }) => owner !== name && !accepts(other.newest ?? ''))
      return blocker ? `${newest} needs ${needed} ${describeRanges(ranges)}, but ${blocker.says}` : []
    })
    const reasons = [
      pinned && 'It is pinned.',
      (source === 'path' || source === 'git') &&
        `It follows ${source === 'path' ? 'a folder' : 'a git revision'}, not the registry.`,
      compat !== null && !compatAllows(compat, newest) && `This project's compat entry allows only ${compat}.`,
      julia && juliaRanges && !allows(juliaRanges, julia) && `${newest} needs Julia ${describeRanges(juliaRanges)}.`,
      ...(bounds.get(name) ?? []).map(({ says, accepts }) => !accepts(newest) && says),
      ...blockedNeeds,
    ]
    const isBehind = version !== null && compareVersions(newest, version) > 0
    upgrades[uuid] = {
      newest,
      heldBackBy: isBehind ? reasons.filter((reason) => typeof reason === 'string').filter(Boolean) : [],
    }
  }
  return upgrades
}
