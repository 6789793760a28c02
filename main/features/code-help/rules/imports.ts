// local-module, undeclared-package and extend-without-import.
import { basename, dirname, join } from 'node:path'
import type { Diagnostic } from '@common/features/code-help/model'
import { isAbsolutePath, isWithin } from '@common/platform/paths'
import type { Import } from '../reading/file-index'
import type { SourceModule } from '../analysis/source-module'
import { finding, insertion, type Subject } from './finding'

/** The dots that lead from a module to one of that name in the same program. */
function dotsTo(name: string, from: SourceModule | undefined): string | undefined {
  if (!from) return undefined
  if (from.children.has(name)) return '.'
  const further = dotsTo(name, from.parent)
  return further && `.${further}`
}

async function checkImport(
  { project, program, path, moduleAt }: Subject,
  used: Import,
): Promise<Diagnostic | undefined> {
  const [name = ''] = used.path
  if (used.doubtful || /^(\.+|Base|Core|Main)$/.test(name) || program.changesLoadPath) return undefined
  const projects = await project.packages.around(isAbsolutePath(path) ? dirname(program.root) : (project.folder ?? '/'))
  const [nearest] = projects
  if (projects.some(({ problems }) => problems.some(({ code }) => /toml|conflict|unreadable/.test(code))))
    return undefined
  // A package's tests keep other packages as samples, which are often incomplete on purpose.
  const outer = [...projects.slice(1).map(({ folder }) => folder), project.folder ?? []].flat()
  if (outer.some((folder) => nearest && isWithin(join(folder, 'test'), dirname(nearest.folder)))) return undefined
  // A package with no project file of its own gets its dependencies from elsewhere.
  const home = basename(dirname(program.root)) === 'src' ? dirname(dirname(program.root)) : undefined
  if (
    home &&
    home !== nearest?.folder &&
    program.main.children.has(basename(program.root, '.jl')) &&
    !dotsTo(name, moduleAt(used.scope))
  )
    return undefined
  const isPackageCode =
    nearest?.project.name !== undefined && program.root === join(nearest.folder, 'src', `${nearest.project.name}.jl`)
  // Tests and documentation run with the package's own dependencies at hand.
  const listers = nearest && /[\\/](test|docs)$/.test(nearest.folder) ? projects.slice(0, 2) : projects.slice(0, 1)
  const isListed = listers.some(({ project: { deps, weakdeps, extras } }) =>
    [deps, ...(isPackageCode ? [] : [weakdeps, extras])].some((table) => Object.hasOwn(table, name)),
  )
  if (isListed || projects.some((each) => each.project.name === name)) return undefined

  const standard = await project.packages.standard
  const isShared = Object.hasOwn((await project.packages.shared)?.project.deps ?? {}, name)
  const dots = dotsTo(name, moduleAt(used.scope))
  const verb = used.isUsing ? 'using' : 'import'
  if (dots && !standard.includes(name) && !isShared) {
    const message = `${name} is a module of this program, and “${verb} ${name}” looks for an installed package. Write “${verb} ${dots}${name}”.`
    return finding('local-module', 'error', used, message, {
      label: `Write ${dots}${name}`,
      edits: [insertion(used.line, used.column, dots)],
    })
  }
  // A script may use the standard library freely, but a package must list it. With no Julia, that library is unknown.
  if (!nearest || standard.length === 0 || (standard.includes(name) && !isPackageCode)) return undefined
  const message = isPackageCode
    ? `A package can load only what its project file lists, and ${name} is not there.`
    : isShared
      ? `The project does not list ${name}. It loads here only through your shared environment, so it will fail for others.`
      : `The project does not list ${name}, and your shared environment lacks it too.`
  const fix = { label: `Add ${name} to the Project…`, addPackage: name, project: nearest.folder }
  // Benchmarks, examples and tools beside a package are mostly run in an environment of their own.
  const isTested = projects.some(({ folder }) => program.root === join(folder, 'test', 'runtests.jl'))
  const isBeside = projects.some((each) => each.project.name !== undefined) && !isPackageCode && !isTested
  return finding(
    'undeclared-package',
    (isShared && !isPackageCode) || isBeside ? 'warning' : 'error',
    used,
    message,
    fix,
  )
}

export async function checkImports(subject: Subject): Promise<Diagnostic[]> {
  return (await Promise.all(subject.index.imports.map((used) => checkImport(subject, used)))).flatMap(
    (found) => found ?? [],
  )
}

export async function checkExtensions({ path, index, moduleAt }: Subject): Promise<Diagnostic[]> {
  const found: Diagnostic[] = []
  const selected = new Map<string, Set<string>>()
  for (const method of index.definitions) {
    const { name, scope } = method
    if (method.kind !== 'function' || method.qualifier || method.doubtful) continue
    const module = moduleAt(scope)
    if (!selected.has(scope))
      selected.set(
        scope,
        new Set(module.imports.flatMap(({ isUsing, names }) => (isUsing && names?.map(({ as }) => as)) || [])),
      )
    if (!selected.get(scope)?.has(name)) continue
    const bringers = module.imports.filter(({ names, path: from }) =>
      names ? names.some(({ as }) => as === name) : from.at(-1) === name,
    )
    const [used] = bringers
    if (!used || bringers.some(({ isUsing, doubtful }) => !isUsing || doubtful)) continue
    // Julia ignores the import of a name that is already defined.
    if ((await module.lookUp(name))?.owner === module && !(await module.lookUp(name))?.isForeign) continue
    const binding = await module.imported([...used.path, name])
    const kind = binding?.kind ?? (/^\p{Lu}/u.test(name) ? 'type' : 'function')
    // Julia lets a type get constructors this way, and a module may be `using` its own names.
    if (kind !== 'function' || binding?.owner === module) continue
    const from = used.path.join('.').replace(/^(\.+)\./, '$1')
    const message = `“using ${from}: ${name}” lets you call ${name}, but not add methods to it. For that, write “import ${from}: ${name}”.`
    const edits = [insertion(used.lastLine + 1, 1, `import ${from}: ${name}\n`)]
    found.push(
      finding(
        'extend-without-import',
        'error',
        method,
        message,
        used.file === path && used.lastLine < method.firstLine && { label: `Import ${name}`, edits },
      ),
    )
  }
  return found
}
