// undefined-name, undefined-import and undefined-export.
import { dirname } from 'node:path'
import type { Diagnostic, QuickFix } from '@common/features/code-help/model'
import { isAbsolutePath } from '@common/platform/paths'
import { mayGenerate, mayHave } from '../analysis/gaps'
import { BuiltIn, remembered, type Namespace } from '../analysis/namespace'
import type { SourceModule } from '../analysis/source-module'
import { definitionsNamed, scopeAt, innerScope } from '../reading/file-index'
import { isVariable, type Occurrence } from '../reading/scope'
import { holds } from '../syntax/node'
import { isWord } from '../syntax/shapes'
import { environmentOf, finding, findingsFor, insertion, rangeIn, respelling, type Subject } from './finding'
import { hasRemovedName } from './removed'
import { isSlip, nearest } from './spelling'

/** The parts of the standard library whose names people use without their module. */
const STANDARD =
  'Statistics LinearAlgebra Random Dates Printf Test SparseArrays DelimitedFiles Serialization Distributed Logging Markdown UUIDs Base64 SHA Unicode Profile'.split(
    ' ',
  )
const BASE_MODULES = ['Threads', 'Iterators']
/** What Julia calls some things of R, MATLAB and Python. */
const FOREIGN = new Map(
  Object.entries({
    None: 'nothing',
    NULL: 'nothing',
    null: 'nothing',
    NA: 'missing',
    TRUE: 'true',
    True: 'true',
    FALSE: 'false',
    False: 'false',
    len: 'length',
    numel: 'length',
    disp: 'display',
  }),
)

const isTest = ({ path, project }: Subject): boolean => /[\\/]test[\\/]/.test(path.slice(project.folder?.length))

/** What to be `using` for a name. */
async function providerOf(subject: Subject, name: string): Promise<string | undefined> {
  const { project } = subject
  const loadable = await project.packages.loadable(environmentOf(subject))
  if (loadable.has(name)) return name
  for (const inner of BASE_MODULES)
    if (await (await project.base.lookUp(inner))?.module?.exported(name)) return `Base.${inner}`
  const own = [...loadable].flatMap(([each, from]) => (from === 'project' ? each : []))
  for (const candidate of new Set([...STANDARD, ...own])) {
    const found = await (await project.packageNamed(candidate, environmentOf(subject)))?.exported(name)
    if (found) return candidate
  }
  return undefined
}

/** After the last import before it in its module, or else before the module's first statement. */
function importing({ view, index }: Subject, { start }: Occurrence, provider: string): QuickFix | undefined {
  const { line, column } = view.lines.range(start, start)
  const scope = scopeAt(index, line, column)
  const last = index.imports.findLast((used) => used.scope === scope && !used.doubtful && used.lastLine < line)
  const body = index.definitions.find((each) => each.body && innerScope(each) === scope)?.body
  const at = last ? last.lastLine + 1 : body ? body.line + 1 : view.lines.lineAt(view.tree.root.args[0]?.start ?? 0)
  const indent = /^[ \t]*/.exec(view.lines.line(last?.line ?? at))?.[0]
  return at > line
    ? undefined
    : { label: `Add “using ${provider}”`, edits: [insertion(at, 1, `${indent}using ${provider}\n`)] }
}

async function visibleNames(
  { view, project }: Subject,
  { scope }: Occurrence,
  module: SourceModule,
): Promise<string[]> {
  const used = await Promise.all(module.plainUsings.map((each) => module.moduleOf(each)))
  const lists = await Promise.all([
    module.entries('own'),
    ...[...used, project.base, project.core].map(async (each) => (await each?.entries('exported')) ?? []),
  ])
  const locals = view.occurrences.filter(
    (each) => each.writes && holds(each.scope, scope.start) && scope.ownerOf(each.name),
  )
  return [
    ...locals.map(({ name }) => name),
    ...module.imports.flatMap(({ names = [] }) => names.map(({ as }) => as)),
    ...lists.flat().map(({ name }) => name),
  ]
}

/** Scripts are often run one after another in one REPL, and a script may be loaded by another. */
async function isGivenToScript(subject: Subject, name: string): Promise<boolean> {
  const { project, program } = subject
  if (/^(ans|err)$/.test(name) || (await project.mayBeLoaded(program.root))) return true
  if (await (await project.packageNamed('InteractiveUtils', environmentOf(subject)))?.exported(name)) return true
  for (const path of project.editable) {
    const index = program.indices.has(path) ? undefined : (await project.sources.get(path))?.index
    const isThere =
      index &&
      definitionsNamed(index, name).some(({ scope, kind, qualifier }) => !scope && kind !== 'field' && !qualifier)
    if (isThere && (await project.modulesIn(path))(1, 1).some(({ parent }) => !parent)) return true
  }
  return false
}

/** Beside a package, a file that imports nothing is mostly included from a command line or a workflow. */
async function isPackageTool(subject: Subject, module: SourceModule): Promise<boolean> {
  const { project, path } = subject
  if (module.parent || module.imports.length > 0 || dirname(path) === project.folder) return false
  return (
    isAbsolutePath(path) &&
    (await project.packages.around(dirname(path))).some((each) => each.project.name !== undefined)
  )
}

async function isUndefined(subject: Subject, occurrence: Occurrence, module: SourceModule): Promise<boolean> {
  const { name, isChecked } = occurrence
  if ((await module.lookUp(name)) || (await mayHave(module, name, true))) return false
  const isCertain = isChecked && !(await mayHave(module, name)) && !(await isPackageTool(subject, module))
  if (!isCertain && !isSlip(name, await visibleNames(subject, occurrence, module))) return false
  // An unknown macro that is given the name may define it.
  if (subject.view.occurrencesOf(name).some(({ doubt, isQuoted }) => doubt ?? isQuoted) && !isChecked) return false
  // What the index passes over, such as an assignment among a call's arguments.
  const { view } = subject
  if (view.occurrencesOf(name).some((other) => other.writes && isVariable(other) && !view.localScopeOf(other)))
    return false
  return module.parent !== undefined || !(await isGivenToScript(subject, name))
}

async function undefinedName(
  subject: Subject,
  occurrence: Occurrence,
  module: SourceModule,
): Promise<Diagnostic | undefined> {
  const { view } = subject
  const { name, start } = occurrence
  const report = (advice: string, fix?: QuickFix): Diagnostic =>
    finding('undefined-name', 'warning', rangeIn(view, occurrence), `${name} is not defined${advice}`, fix)
  const provider = await providerOf(subject, name)
  if (provider && provider !== module.name)
    return report(
      `. It comes from ${provider}, so write “using ${provider}” first.`,
      importing(subject, occurrence, provider),
    )
  const inner = view
    .occurrencesOf(name)
    .findLast(
      (other) =>
        other.writes &&
        other.start < start &&
        other.scope.kind === 'soft' &&
        holds(occurrence.scope, other.start) &&
        other.isInFunction === occurrence.isInFunction,
    )
  if (inner)
    return report(
      ` here. The ${name} of line ${view.lines.lineAt(inner.start)} lasts only to the end of its loop or try block. Give it a value before that block.`,
    )
  const meant = FOREIGN.get(name) ?? nearest(name, await visibleNames(subject, occurrence, module))
  if (meant) return report(`. Did you mean ${meant}?`, respelling(view, occurrence, meant))
  return mayBeMeant(subject, occurrence) ? undefined : report('.')
}

/**
 * With nothing to suggest, a function may name what is missing on purpose: in a test that only looks at its
 * code, or for a version of Julia that its caller asks about.
 */
const mayBeMeant = (subject: Subject, { isInFunction, form }: Occurrence): boolean =>
  (isInFunction && /VERSION|isdefined/.test(subject.view.lines.text)) ||
  ((isInFunction || form === 'member') && isTest(subject))

/** Unless it is a slip for one of its names. */
async function mayHaveAnyway(owner: Namespace, name: string): Promise<boolean> {
  if (!(await mayHave(owner, name))) return false
  return (
    (await mayHave(owner, name, true)) ||
    !isSlip(
      name,
      (await owner.entries('own')).map((entry) => entry.name),
    )
  )
}

async function absentFrom(
  subject: Subject,
  occurrence: Occurrence,
  owner: Namespace | undefined,
): Promise<Diagnostic | undefined> {
  const [{ view }, { name, form, start }] = [subject, occurrence]
  if (!owner || owner.title === 'Main' || (await owner.lookUp(name)) || (await mayHaveAnyway(owner, name)))
    return undefined
  // An `@eval` here may put it there.
  if (mayGenerate(view.moduleAt(start), name)) return undefined
  // Base has some of its inner names only on some systems, or at the prompt.
  const isBuiltIn = owner instanceof BuiltIn && form === 'member'
  const meant = nearest(
    name,
    (await owner.entries(isBuiltIn ? 'exported' : 'own')).map((entry) => entry.name),
  )
  if (!meant && (isBuiltIn || mayBeMeant(subject, occurrence))) return undefined
  const message = `${owner.title} has no ${name}${form === 'import' ? ' to import' : ''}.${meant ? ` Did you mean ${meant}?` : ''}`
  const code = form === 'import' ? 'undefined-import' : 'undefined-name'
  return finding(code, 'warning', rangeIn(view, occurrence), message, respelling(view, occurrence, meant))
}

async function exportOfNothing(
  subject: Subject,
  occurrence: Occurrence,
  module: SourceModule,
): Promise<Diagnostic | undefined> {
  const { name } = occurrence
  const binding = await module.lookUp(name)
  const isGuessed =
    !binding ||
    (binding.owner === module && !binding.module && binding.sites.every(({ definition }) => definition.kind === 'doc'))
  if (!isGuessed || !module.parent || (await mayHaveAnyway(module, name))) return undefined
  const defined = (await module.entries('own')).flatMap((entry) =>
    module.sitesOf(entry.name).length > 0 ? entry.name : [],
  )
  const meant = nearest(name, defined)
  const message = `${module.title} offers ${name}, but does not define it.${meant ? ` Did you mean ${meant}?` : ''}`
  return finding(
    'undefined-export',
    'warning',
    rangeIn(subject.view, occurrence),
    message,
    respelling(subject.view, occurrence, meant),
  )
}

export async function checkUndefined(subject: Subject): Promise<Diagnostic[]> {
  const { view, project, program } = subject
  const isAboutFailure = isTest(subject) && view.lines.text.includes('UndefVarError')
  if (!(await project.base.isKnown()) || isAboutFailure) return []
  // A plain slip of the fingers is one also where other names would be in doubt.
  const isSuspect = (each: Occurrence): boolean =>
    (each.isChecked || (!each.form && !each.doubt && !each.isQuoted && !isTest(subject))) &&
    !each.writes &&
    (isWord(each.name) || /^[×⋅]$/.test(each.name)) &&
    (each.name === 'Array' || !hasRemovedName(each))
  const isFragment = await project.mayBeLoaded(program.root)
  const verdicts = new Map<SourceModule, Map<string, Promise<boolean>>>()
  return findingsFor(subject, view.occurrences.filter(isSuspect), async (occurrence) => {
    const { name, form, qualifier = [], start, isChecked } = occurrence
    if (isVariable(occurrence) && view.localScopeOf(occurrence)) return undefined
    const module = view.moduleAt(start)
    if (form === 'member') return absentFrom(subject, occurrence, (await view.ownerOf(occurrence))?.module)
    if (form === 'import') {
      const isSkipped = qualifier.length === 0 || (isFragment && qualifier[0]?.startsWith('.'))
      return isSkipped ? undefined : absentFrom(subject, occurrence, (await module.imported(qualifier))?.module)
    }
    if (form === 'export') return exportOfNothing(subject, occurrence, module)
    if (!isVariable(occurrence)) return undefined
    const known = remembered(verdicts, module, () => new Map<string, Promise<boolean>>())
    const isMissing = await remembered(known, `${name} ${isChecked}`, () => isUndefined(subject, occurrence, module))
    return isMissing ? undefinedName(subject, occurrence, module) : undefined
  })
}
