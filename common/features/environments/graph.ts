import type { Package } from '@common/julia/project-files'

export class DependencyGraph {
  readonly byUuid: Map<string, Package>
  private readonly dependents = new Map<string, Package[]>()

  constructor(readonly packages: Package[]) {
    this.byUuid = new Map(packages.map((each) => [each.uuid, each]))
    for (const { uuid } of packages) this.dependents.set(uuid, [])
    for (const each of packages) {
      for (const uuid of each.deps) this.dependents.get(uuid)?.push(each)
    }
  }

  needs({ deps }: Package): Package[] {
    return deps.flatMap((uuid) => this.byUuid.get(uuid) ?? [])
  }

  neededBy({ uuid }: Package): Package[] {
    return this.dependents.get(uuid) ?? []
  }

  /** The packages themselves, and all that they need at any depth. */
  closure(roots: Package[]): Set<Package> {
    const found = new Set(roots)
    for (const each of found) for (const needed of this.needs(each)) found.add(needed)
    return found
  }

  /** Why a package is here: the shortest chain to it from each direct dependency that has one, shortest first. */
  pathsTo(target: Package): Package[][] {
    const chains = new Map([[target, [target]]])
    for (const [each, chain] of chains) {
      for (const dependent of this.neededBy(each))
        if (!chains.has(dependent)) chains.set(dependent, [dependent, ...chain])
    }
    return [...chains].filter(([start]) => start.direct).map(([, chain]) => chain)
  }
}
