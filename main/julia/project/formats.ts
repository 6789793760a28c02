// The contents of project files and of manifests in formats 1, 2.0 and 2.1.
import { join, resolve } from 'node:path'
import { isUuid, type Package, type Project, type Source } from '@common/julia/project-files'
import { hasFeatureOf, isVersion } from '@common/julia/versions'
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
    entryFile: textOf(table.path) ?? textOf(table.entryfile),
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

/** The file that `using` loads for the project's own package. */
export const ownEntryFile = (folder: string, { name, entryFile }: Project): string | undefined =>
  name && resolve(folder, entryFile ?? join('src', `${name}.jl`))

type Expected = [what: string, holds: (value: unknown) => boolean]
const TEXT: Expected = ['a string', (value) => typeof value === 'string']
const TABLE: Expected = ['a table', isTable]
const UUID: Expected = ['a UUID', (value) => uuidOf(value) !== undefined]
const VERSION: Expected = [
  'a version such as "1.2.3"',
  (value) => isVersion(textOf(value)?.trim().replace(/^v/, '') ?? ''),
]
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(TEXT[1])
const NAMES: Expected = [
  'a list of names',
  (value) => isTexts(value) || (isTable(value) && Object.values(value).every(UUID[1])),
]

/** By table, with `''` for the top level and `'*'` for any key. */
const PROJECT_KEYS: Record<string, Record<string, Expected>> = {
  '': {
    ...{ name: TEXT, uuid: UUID, version: VERSION, manifest: TEXT, path: TEXT, entryfile: TEXT },
    ...{ deps: TABLE, weakdeps: TABLE, extras: TABLE, compat: TABLE, sources: TABLE, extensions: TABLE },
    ...{ targets: TABLE, workspace: TABLE, preferences: TABLE },
  },
  deps: { '*': UUID },
  weakdeps: { '*': UUID },
  extras: { '*': UUID },
  compat: { '*': ['a quoted version specifier', TEXT[1]] },
  sources: { '*': ['a table with a path or a url', isTable] },
  extensions: { '*': ['a name or a list of names', (value) => isTexts([value].flat())] },
}
const ENTRY_KEYS: Record<string, Expected> = {
  ...{ version: VERSION, path: TEXT, entryfile: TEXT, deps: NAMES, weakdeps: NAMES, extensions: TABLE },
  'git-tree-sha1': ['a tree hash', (value) => /^[\da-f]{40}$/i.test(textOf(value) ?? '')],
}

function unexpected(table: Table, keys: Record<string, Expected>): { key: string; expected: string }[] {
  return Object.keys(table).flatMap((key) => {
    const [expected, holds] = (Object.hasOwn(keys, key) ? keys[key] : keys['*']) ?? []
    return expected && !holds?.(table[key]) ? { key, expected } : []
  })
}

/** Keys of the project file that Julia or Pkg would stop at, and why. */
export const invalidKeys = (project: Table): { table: string; key: string; expected: string }[] =>
  Object.entries(PROJECT_KEYS).flatMap(([table, keys]) =>
    unexpected(table ? tableOf(project[table]) : project, keys).map((each) => ({ table, ...each })),
  )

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
      else if (!Array.isArray(list)) faults.push(`its entry ${name} needs double brackets`)
      for (const { key, expected } of unexpected(tableOf(entry), ENTRY_KEYS))
        faults.push(`the ${key} of ${name} must be ${expected}`)
      return uuid ? { name, uuid, entry: tableOf(entry) } : []
    }),
  )
  const [uuidByName, uuids, shared] = [new Map<string, string>(), new Set<string>(), new Set<string>()]
  for (const { name, uuid } of entries) {
    if (uuids.has(uuid)) faults.push(`the UUID of ${name} has two entries`)
    if (uuidByName.has(name)) shared.add(name)
    uuids.add(uuid)
    uuidByName.set(name, uuid)
  }
  const madeBy = textOf(table.julia_version) ?? null
  // Listed under both, a package is a weak dependency from Julia 1.9 on.
  const weak = madeBy !== null && hasFeatureOf(madeBy, '1.9') ? Object.values(project.weakdeps) : []
  const direct = new Set(Object.values(project.deps).filter((uuid) => !weak.includes(uuid)))

  const packages = entries.map(({ name, uuid, entry }): Package => {
    const [path, url, rev, treeHash] = ['path', 'repo-url', 'repo-rev', 'git-tree-sha1'].map((key) =>
      textOf(entry[key]),
    )
    const byUuid = mapValues(entry.deps, uuidOf)
    const absent =
      textsOf(entry.deps).find((needed) => !uuidByName.has(needed)) ??
      Object.keys(byUuid).find((needed) => !uuidByName.has(needed) || !uuids.has(byUuid[needed] ?? ''))
    const ambiguous = textsOf(entry.deps).find((needed) => shared.has(needed))
    if (ambiguous) faults.push(`${name} needs ${ambiguous}, which has two entries`)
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
        ? Object.values(byUuid)
        : textsOf(entry.deps).flatMap((needed) => uuidByName.get(needed) ?? []),
      extensions: mapValues(entry.extensions, textsOf),
      folder: null,
      path,
      url,
      rev,
      subdir: textOf(entry['repo-subdir']),
      treeHash,
      entryFile: textOf(entry.entryfile),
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
