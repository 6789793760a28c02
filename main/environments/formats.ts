// The contents of project files and of manifests in formats 1, 2.0 and 2.1.
import type { Package, Project, Source } from '@common/environments/model'
import { isUuid } from '@common/environments/specs'
import { hasFeatureOf } from '@common/environments/versions'
import { isTable, tableOf, textOf, textsOf, type Table } from './toml-file'

/** With no prototype, since a package may be called `constructor`. */
function mapValues<Value>(table: unknown, convert: (value: unknown) => Value | undefined): Record<string, Value> {
  const mapped = Object.create(null) as Record<string, Value>
  for (const [key, value] of Object.entries(tableOf(table))) {
    const converted = convert(value)
    if (converted !== undefined) mapped[key] = converted
  }
  return mapped
}

const uuidOf = (value: unknown): string | undefined =>
  typeof value === 'string' && isUuid(value) ? value.toLowerCase() : undefined

export function projectFrom(table: Table = {}): Project {
  return {
    name: textOf(table.name),
    uuid: uuidOf(table.uuid),
    version: textOf(table.version),
    manifest: textOf(table.manifest),
    readonly: table.readonly === true,
    deps: mapValues(table.deps, uuidOf),
    weakdeps: mapValues(table.weakdeps, uuidOf),
    extras: mapValues(table.extras, uuidOf),
    compat: mapValues(table.compat, textOf),
    sources: mapValues(table.sources, (source): Source => ({ ...mapValues(source, textOf) })),
    extensions: mapValues(table.extensions, textsOf),
    targets: mapValues(table.targets, textsOf),
    apps: Object.keys(tableOf(table.apps)),
    members: textsOf(tableOf(table.workspace).projects),
  }
}

/** Keys of the project file that `projectFrom` had to pass over, and why. */
export function invalidKeys(table: Table, project: Project): { table: string; key: string; expected: string }[] {
  return (['deps', 'weakdeps', 'extras', 'compat'] as const).flatMap<{ table: string; key: string; expected: string }>(
    (name) => {
      if (name in table && !isTable(table[name])) return { table: '', key: name, expected: 'a table' }
      const keys = Object.keys(tableOf(table[name])).filter((key) => !(key in project[name]))
      return keys.map((key) => ({
        table: name,
        key,
        expected: name === 'compat' ? 'a quoted version specifier' : 'a UUID',
      }))
    },
  )
}

export interface Manifest {
  format: string
  madeBy: string | null
  packages: Package[]
  /** What Pkg would refuse in it. */
  faults: string[]
}

/** Packages come back as not installed, and with no folder: that takes the disk. */
export function manifestFrom(table: Table, project: Project): Manifest {
  const format = textOf(table.manifest_format) ?? '1'
  const faults: string[] = []
  const entries = Object.entries(format.startsWith('1') ? table : tableOf(table.deps)).flatMap(([name, list]) =>
    (name === 'manifest_format' ? [] : [list].flat()).flatMap((entry) => {
      const uuid = uuidOf(tableOf(entry).uuid)
      if (!uuid) faults.push(`its entry ${name} has no valid UUID`)
      return uuid ? { name, uuid, entry: tableOf(entry) } : []
    }),
  )
  const uuidByName = new Map(entries.map(({ name, uuid }) => [name, uuid]))
  const madeBy = textOf(table.julia_version) ?? null
  // Listed under both, a package is a weak dependency from Julia 1.9 on.
  const weak = madeBy !== null && hasFeatureOf(madeBy, '1.9') ? Object.values(project.weakdeps) : []
  const direct = new Set(Object.values(project.deps).filter((uuid) => !weak.includes(uuid)))

  const packages = entries.map(({ name, uuid, entry }): Package => {
    const [path, url, rev, treeHash] = ['path', 'repo-url', 'repo-rev', 'git-tree-sha1'].map((key) =>
      textOf(entry[key]),
    )
    const absent = textsOf(entry.deps).find((needed) => !uuidByName.has(needed))
    if (absent) faults.push(`${name} needs ${absent}, which has no entry`)
    return {
      name,
      uuid,
      version: textOf(entry.version) ?? null,
      direct: direct.has(uuid),
      source: path !== undefined ? 'path' : url || rev ? 'git' : treeHash ? 'registry' : 'stdlib',
      pinned: entry.pinned === true,
      compat: project.compat[name] ?? null,
      installed: false,
      jll: name.endsWith('_jll'),
      // A table of UUIDs is used where two packages share a name.
      deps: isTable(entry.deps)
        ? Object.values(mapValues(entry.deps, uuidOf))
        : textsOf(entry.deps).flatMap((needed) => uuidByName.get(needed) ?? []),
      extensions: mapValues(entry.extensions, textsOf),
      folder: null,
      path,
      url,
      rev,
      treeHash,
    }
  })
  return { format, madeBy, packages, faults }
}

/** The manifest's packages, and after them the direct dependencies that it lacks. */
export function withUnresolved(packages: Package[], project: Project): Package[] {
  const resolved = new Set(packages.map(({ uuid }) => uuid))
  // Listed under both, a package is a weak dependency from Julia 1.9 on.
  const lacking = Object.entries(project.deps).filter(
    ([name, uuid]) => !resolved.has(uuid) && !(name in project.weakdeps),
  )
  const blank = {
    version: null,
    direct: true,
    source: 'unresolved' as const,
    pinned: false,
    installed: false,
    deps: [],
    extensions: {},
    folder: null,
  }
  return [
    ...packages,
    ...lacking.map(([name, uuid]) => ({
      ...blank,
      name,
      uuid,
      compat: project.compat[name] ?? null,
      jll: name.endsWith('_jll'),
    })),
  ]
}
