// The methods that other modules may add to a function. Finding them all is slow, so it is done only for a suspect call.
import { join } from 'node:path'
import { isWithin } from '@common/platform/paths'
import { isFolder } from '@main/platform/files/entries'
import { ripgrepPaths } from '@main/platform/processes/ripgrep'
import { definitionsNamed, type FileIndex } from '../reading/file-index'
import { fileMentions, mayDefine } from './gaps'
import { methodAt, type Method } from './methods'
import { isSameBinding, lookUpPath, remembered, type Binding } from './namespace'
import type { Packages } from './packages'
import type { Project } from './project'
import { SourceModule } from './source-module'

const MAX_FILES = 5000
const SEARCH_TIMEOUT_MS = 20_000

/** Undefined where a file may add one that cannot be seen. */
function methodsIn(path: string, index: FileIndex, name: string, isStandard = false): Method[] | undefined {
  // The standard library writes out the methods that it adds, or makes them in loops that the index follows.
  const isGenerated = !isStandard && index.opaque.length > 0 && fileMentions(index, name)
  const isAliased =
    index.definitions.some(({ alias }) => alias?.at(-1) === name) ||
    index.imports.some(({ names }) => names?.some((each) => each.name === name && each.as !== name))
  const definitions = definitionsNamed(index, name).filter(({ kind }) => kind === 'function')
  if (isGenerated || isAliased || definitions.some(({ isMade }) => isMade)) return undefined
  return definitions.map((definition) => methodAt({ path, definition }))
}

/** Whatever has the name counts, since which function it belongs to would take reading each package whole. */
async function inPackages(project: Project, name: string, environment: string): Promise<Method[] | undefined> {
  const { folders, isWhole } = await project.packages.installed(environment)
  const parts = folders.flatMap((folder) => [join(folder, 'src'), join(folder, 'ext')])
  const present = (await Promise.all(parts.map(async (part) => ((await isFolder(part)) ? part : [])))).flat()
  if (!isWhole || present[0] === undefined) return undefined
  const args = ['--files-with-matches', '--type=julia', '--no-ignore', '--fixed-strings', `--regexp=${name}`]
  const { paths, truncated } = await ripgrepPaths({
    folder: present[0],
    args,
    among: present,
    limit: MAX_FILES,
    timeoutMs: SEARCH_TIMEOUT_MS,
  })
  const [methods, { stdlib }] = [[] as Method[], project.roots]
  for (const path of truncated ? [] : paths) {
    const index = (await project.sources.get(path))?.index
    const found = index && methodsIn(path, index, name, stdlib !== undefined && isWithin(stdlib, path))
    if (!found) return undefined
    methods.push(...found)
  }
  return truncated ? undefined : methods
}

const searched = new WeakMap<Packages, Map<string, Promise<Method[] | undefined>>>()

/** Undefined where they cannot all be known. `user` is the module of the call. */
export async function methodsElsewhere(
  project: Project,
  binding: Binding,
  user: SourceModule,
  environment: string,
): Promise<Method[] | undefined> {
  const { name, owner } = binding
  const methods: Method[] = []
  for (const path of new Set([
    ...user.files.keys(),
    ...(owner instanceof SourceModule ? owner.files.keys() : []),
    ...project.editable,
  ])) {
    const index = (await project.sources.get(path))?.index
    const found = index ? methodsIn(path, index, name) : []
    const modulesAt = found?.length === 0 ? undefined : await project.modulesIn(path)
    const means = async (line: number, column: number, names: string[]): Promise<boolean> => {
      const other = await lookUpPath(modulesAt?.(line, column)[0], names)
      return !other || other.isForeign === true || isSameBinding(other, binding)
    }
    // A script's own function is out of reach of every other program.
    if (!found && (user.files.has(path) || !(owner instanceof SourceModule) || owner.parent)) return undefined
    for (const method of found ?? []) {
      const { line = 1, column = 1, qualifier = [] } = method.site?.definition ?? {}
      if (await means(line, column, [...qualifier, name])) methods.push(method)
    }
  }
  // A package's extension may add methods for the scripts that use it, but hardly for its own code.
  const isOwn = owner instanceof SourceModule && (owner.files === user.files || !owner.parent)
  if (isOwn) return methods

  // Packages add methods to each other's functions, and to those of Base.
  const imports = await Promise.all(user.imports.map((used) => user.imported(used.path)))
  if (imports.includes(undefined) || (!binding.sites.length && (await mayDefine(user, name)))) return undefined
  const known = remembered(searched, project.packages, () => new Map<string, Promise<Method[] | undefined>>())
  const added = await remembered(known, `${environment} ${name}`, () =>
    inPackages(project, name, environment).catch(() => undefined),
  )
  return added && [...methods, ...added]
}
