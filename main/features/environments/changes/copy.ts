// The files of an environment's copy, such that Julia behaves there as in the original.
import { basename, dirname, isAbsolute, join, resolve } from 'node:path'
import { stringify } from 'smol-toml'
import type { ProjectEdit } from '@common/features/environments/contract'
import type { Environment } from '@common/features/environments/model'
import { isUrl } from '@common/features/environments/specs'
import type { Project } from '@common/julia/project-files'
import { hasFeatureOf } from '@common/julia/versions'
import { TrefoilError } from '@common/platform/errors'
import { manifestFrom, ownEntryFile } from '@main/julia/project/formats'
import { parseJuliaToml } from '@main/julia/project/julia-toml'
import { MANIFEST_NAME, workspacesAbove } from '@main/julia/project/locate'
import { isTable, readTomlFile, tableOf, type Table } from '@main/julia/project/toml-file'
import { isFile } from '@main/platform/files/entries'
import { realLocation } from '@main/platform/files/real-location'
import { readFileSet } from './file-set'
import { portableRelative, rewritePaths } from './mirror'
import { editToml, withoutKeys } from './toml-edit'

/** In the order that Julia tries them. */
const PREFERENCES = ['JuliaLocalPreferences.toml', 'LocalPreferences.toml']
/** What Julia, or a package that looks in the active environment, reads beside the project file. */
const COMPANIONS = [...PREFERENCES, 'JuliaArtifacts.toml', 'Artifacts.toml', 'CondaPkg.toml']
/** These belong to the original's folder, which holds the code that they speak of. */
const NOT_COPIED = 'name uuid version path entryfile manifest readonly extensions apps workspace'.split(' ')

type Relocate = (base: string, path: string) => string

/** Makes a relative path lead to the same place from `folder`. */
async function relocatorTo(folder: string, original: string): Promise<Relocate> {
  // Julia takes `..` by name and Pkg by real path, so past a link only a full path suits both.
  const isPlain =
    portableRelative(folder, original) === portableRelative(await realLocation(folder), await realLocation(original))
  return (base, path) => {
    if (isAbsolute(path) || isUrl(path)) return path
    return isPlain ? portableRelative(folder, resolve(base, path)) : resolve(base, path)
  }
}

function merged(under: Table, over: Table): Table {
  const entries = Object.entries(over).map(([key, value]): [string, unknown] => [
    key,
    isTable(value) ? merged(tableOf(under[key]), value) : value,
  ])
  const cleared = [over.__clear__].flat()
  return Object.fromEntries([...Object.entries(under).filter(([key]) => !cleared.includes(key)), ...entries])
}

async function preferencesOf(projectFile: string): Promise<Table> {
  const [local] = (await readFileSet(PREFERENCES.map((name) => join(dirname(projectFile), name)))).keys()
  const inProject = tableOf((await readTomlFile(projectFile)).table?.preferences)
  return merged(inProject, (local && (await readTomlFile(local)).table) || {})
}

/** A member of a workspace also has the preferences of the projects above it. */
async function inheritedPreferences({ folder, workspaceRoot }: Environment): Promise<Table> {
  const above = workspaceRoot === null ? [] : await workspacesAbove(folder)
  return (await Promise.all(above.map(preferencesOf))).reduceRight(merged, {})
}

/** The manifest with an entry that develops the original's own package at `path`. */
function withOwnPackage(text: string, project: Project, path: string): string {
  const { table } = parseJuliaToml(text)
  const { format, packages } = manifestFrom(table, project)
  // It is the hash of a project that did not yet list the package.
  delete table.project_hash
  // Newer Pkg writes such an entry itself, but lets it fall behind, as Julia goes by the project file there.
  const { name = '', uuid, version, entryFile, weakdeps, extensions } = project
  const deps = packages.filter((each) => project.deps[each.name] === each.uuid).map((each) => each.name)
  const extended = Object.keys(extensions).length > 0 && { weakdeps, extensions }
  const entries = format.startsWith('1') ? table : tableOf((table.deps ??= {}))
  const namesakes = [entries[name] ?? []].flat().filter((entry) => tableOf(entry).uuid !== uuid)
  entries[name] = [...namesakes, { deps, entryfile: entryFile, path, uuid, version, ...extended }]
  return stringify(table)
}

/** By name, what a copy of `original` in `folder` holds. */
export async function filesOfCopy(original: Environment, folder: string): Promise<Map<string, string | Buffer>> {
  const { projectFile, manifestFile, manifestFiles, hasManifest, project, packages, julia } = original
  const relocate = await relocatorTo(folder, original.folder)
  const files = new Map<string, string | Buffer>()
  for (const [path, bytes] of await readFileSet(COMPANIONS.map((name) => join(original.folder, name))))
    files.set(basename(path), bytes)
  async function read(file: string): Promise<{ text: string; table?: Table }> {
    const { text, table, problem } = await readTomlFile(file)
    if (text === undefined) throw new TrefoilError('failed', `${problem?.message}`)
    return { text, table }
  }

  const entryFile = ownEntryFile(original.folder, project)
  const own = project.name && project.uuid && entryFile && (await isFile(entryFile)) ? project.name : undefined
  const ownPath = relocate(original.folder, '.')
  const isNamed = project.manifest !== undefined || !MANIFEST_NAME.test(basename(manifestFile))
  for (const file of isNamed ? manifestFiles.filter((each) => each === manifestFile) : manifestFiles) {
    const { text, table } = await read(file)
    const moved = rewritePaths(text, (path) => relocate(dirname(file), path))
    files.set(
      isNamed ? 'Manifest.toml' : basename(file),
      own && table ? withOwnPackage(moved, project, ownPath) : moved,
    )
  }
  if (own && !hasManifest) {
    const head = hasFeatureOf(julia, '1.7') ? { manifest_format: '2.0' } : {}
    files.set('Manifest.toml', withOwnPackage(stringify(head), project, ownPath))
  }

  const edits: ProjectEdit[] = Object.entries(project.sources).map(([key, source]) => {
    const moved = Object.entries(source as Record<string, string>).map(([field, value]): [string, string] => [
      field,
      field === 'path' || field === 'url' ? relocate(original.folder, value) : value,
    ])
    return { table: 'sources', key, value: Object.fromEntries(moved) }
  })
  if (own) edits.push({ table: 'deps', key: own, value: project.uuid ?? null })
  const inherited = await inheritedPreferences(original)
  if (Object.keys(inherited).length > 0) {
    const name = PREFERENCES.find((each) => files.has(each)) ?? 'LocalPreferences.toml'
    files.set(name, stringify(merged(inherited, await preferencesOf(projectFile))))
    // Julia reads the preferences only of packages that the project names.
    for (const { name: key, uuid, direct } of packages)
      if (key in inherited && !direct && key !== own) edits.push({ table: 'extras', key, value: uuid })
  }
  const { text, table } = await read(projectFile)
  const copied = table
    ? editToml(withoutKeys(text, NOT_COPIED), edits)
    : rewritePaths(text, (path) => relocate(original.folder, path))
  // The project file comes last, as it is what makes the folder an environment.
  return files.set(basename(projectFile), copied)
}
