// What would stop `using`, found by following Julia's way to each package's code. Nothing is run.
import type { Stats } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { DependencyGraph } from '@common/features/environments/graph'
import type { Environment, Problem } from '@common/features/environments/model'
import { loadStepsOf, type LoadSteps } from '@common/julia/syntax/load-steps'
import type { Package, Project } from '@common/julia/project-files'
import { hasFeatureOf } from '@common/julia/versions'
import { messageOf } from '@common/platform/errors'
import { MAX_PARSED_LENGTH } from '@common/platform/limits'
import { ownEntryFile, projectFrom } from '@main/julia/project/formats'
import { projectFileIn } from '@main/julia/project/project'
import { fileProblem, newerSyntaxProblems, readTomlFile } from '@main/julia/project/toml-file'
import { isFile, isFolder } from '@main/platform/files/entries'
import { explaining } from '@main/platform/files/fs-errors'
import { doing, finding, listOf, RESOLVE } from './findings'
import { remembered } from './remembered'

const MAX_FILES_FOLLOWED = 2000
/** Well within a low limit on open files. */
const AT_ONCE = 32

/** A package whose code is on disk. */
interface Subject {
  name: string
  folder: string
  entry: string
  /** Of the entry file, where that has just been looked at. */
  stats?: Stats
  /** The names that it may import. */
  deps: string[]
  /** Undefined for the project's own package. */
  listed?: Package
}

const isEdited = ({ listed }: Subject): boolean => listed?.treeHash === undefined

const textAt = async (path: string): Promise<string> =>
  (await explaining('read', path, readFile(path, 'utf8'))).replace(/^\ufeff/, '').replaceAll('\r\n', '\n')

const stepsAt = remembered(async (path): Promise<LoadSteps | null> => {
  const text = await textAt(path)
  return text.length > MAX_PARSED_LENGTH ? null : loadStepsOf(text)
})

/** Much quicker than the lexer, and fooled by comments and strings: good only to tell what needs no closer look. */
const glanceAt = remembered(async (path) => {
  const text = await textAt(path)
  const all = (pattern: RegExp): string[] => [...text.matchAll(pattern)].map(([, found = '']) => found)
  return {
    modules: all(/^(?:bare)?module (\w+)/gm),
    imports: all(/^[ \t]*(?:@reexport )?(?:using|import) +((?:[\w. ]|,\s*)+)/gm).flatMap((list) =>
      list.split(',').flatMap((item) => /^\s*(\w+)/.exec(item)?.[1] ?? []),
    ),
    includes: all(/^[ \t]*include\("([^"]+)"\)/gm),
    isWhole: /^end\b/.test(text.split('\n').findLast((line) => /^\s*[^\s#]/.test(line)) ?? ''),
  }
})

const projectAt = remembered(async (path) => {
  const { table, problem, newer } = await readTomlFile(path)
  return { project: table && projectFrom(table), problem, newer }
})

async function looksSound({ name, entry, stats, deps }: Subject): Promise<boolean> {
  const glance = await glanceAt(entry, stats)
  if (!glance?.isWhole || !glance.modules.includes(name)) return false
  if (!glance.imports.every((each) => [name, 'Base', 'Core', ...deps].includes(each))) return false
  return !(await Promise.all(glance.includes.map((each) => isFile(resolve(dirname(entry), each))))).includes(false)
}

async function missingEntry({ name, folder, entry, listed }: Subject, now: Project | undefined): Promise<Problem> {
  const lacks = `has no ${relative(folder, entry)}`
  if (!listed) {
    const message = `The project is the package ${name}, but it ${lacks}, so \`using ${name}\` fails.`
    // With no code at all, it may only ever have been meant as an environment.
    return finding((await isFolder(dirname(entry))) ? 'error' : 'warning', 'source-missing', message)
  }
  if (listed.path === undefined) {
    const message = `The installed copy of ${name} ${lacks}. Delete ${folder}, then Instantiate.`
    return finding('error', 'source-missing', message)
  }
  const isRenamed = now?.name !== undefined && now.name !== name
  return finding(
    'error',
    'source-missing',
    `${name} is developed at ${listed.path}, which ${isRenamed ? `now holds the package ${now.name}` : lacks}.`,
    isRenamed
      ? doing(`Remove ${name}`, { kind: 'packages', verb: 'remove', specs: [{ name }] })
      : doing('Use the Registered Version', { kind: 'packages', verb: 'free', specs: [{ name }] }),
  )
}

/** Follows the entry file's includes, in a package that is being worked on. Returns the packages that it imports. */
async function checkCode(subject: Subject, declared: Project | undefined, problems: Problem[]): Promise<string[]> {
  const { name, entry, deps, listed } = subject
  const imported = new Set<string>()
  const files = new Set([entry])
  const advice = isEdited(subject) ? '' : ` Delete ${subject.folder}, then Instantiate.`
  for (const file of files) {
    const steps = await stepsAt(file)
    if (!steps) continue
    const found = (code: string, message: string, line?: number): unknown =>
      problems.push(fileProblem(code, file, message, line))
    if (file === entry && !steps.modules.includes(name) && !steps.delegates) {
      const instead = steps.modules[0] ? `the module ${steps.modules[0]}, not ${name}` : `no module ${name}`
      found('source-invalid', `${basename(file)} defines ${instead}.${advice}`)
    } else if (file === entry && steps.isCutOff) {
      found('source-invalid', `${basename(file)} ends in the middle of the module ${name}.${advice}`)
    }
    for (const { names, line } of steps.includes) {
      const path = resolve(dirname(file), ...names)
      if (!(await isFile(path)))
        found('source-missing', `${name} includes ${names.join('/')}, which does not exist.${advice}`, line)
      else if (isEdited(subject) && files.size < MAX_FILES_FOLLOWED) files.add(path)
    }
    for (const { name: other, line } of steps.imports) {
      if (other === name || imported.has(other)) continue
      imported.add(other)
      if (deps.includes(other)) continue
      if (listed && declared && other in declared.deps)
        problems.push(
          finding(
            'error',
            'out-of-step',
            `${name} imports ${other}, but the manifest does not give it that dependency.`,
            RESOLVE,
          ),
        )
      else found('undeclared-import', `${name} imports ${other}, which is not in its [deps].`, line)
    }
  }
  return [...imported]
}

/** What a package's own project file says against the rest. `using` may get past these, but Pkg does not. */
async function* declarationProblems(
  { name, folder, deps, listed }: Subject,
  declared: Project,
  { packages, julia }: Environment,
): AsyncGenerator<Problem> {
  if (listed && (declared.name !== name || declared.uuid !== listed.uuid)) {
    const other =
      declared.name !== name ? `the name ${declared.name ?? '(none)'}` : `the UUID ${declared.uuid ?? '(none)'}`
    yield finding(
      'warning',
      'dev-mismatch',
      `${name} is developed at ${listed.path}, whose project file gives it ${other}.`,
    )
  }
  const added = Object.keys(declared.deps).filter((each) => !deps.includes(each) && !(each in declared.weakdeps))
  if (added.length > 0)
    yield finding(
      'warning',
      'out-of-step',
      `${name} now depends on ${listOf(added)}, but not in the manifest.`,
      RESOLVE,
    )
  for (const [extension, triggers] of hasFeatureOf(julia, '1.9') ? Object.entries(declared.extensions) : []) {
    const places = [join(folder, 'ext', `${extension}.jl`), join(folder, 'ext', extension, `${extension}.jl`)]
    const isTriggered = triggers.every((trigger) => packages.some((each) => each.name === trigger))
    if (isTriggered && !(await Promise.all(places.map(isFile))).includes(true))
      yield finding('warning', 'source-missing', `${name} has no ext/${extension}.jl, so that extension fails to load.`)
  }
}

async function examine(
  subject: Subject,
  environment: Environment,
): Promise<{ problems: Problem[]; imports: string[] }> {
  const problems: Problem[] = []
  if (!isEdited(subject) && (await looksSound(subject))) return { problems, imports: [] }
  const projectFile = subject.listed ? await projectFileIn(subject.folder) : environment.projectFile
  const { project, problem, newer } = (projectFile && (await projectAt(projectFile))) || {}
  if (!(await isFile(subject.entry))) return { problems: [await missingEntry(subject, project)], imports: [] }
  // The project's own file has had its turn.
  const faults = problem ? [problem] : newerSyntaxProblems(projectFile ?? '', { newer }, environment.julia)
  for (const fault of subject.listed ? faults : [])
    problems.push({ ...fault, message: `In ${subject.name}, ${fault.message}` })
  const imports = await checkCode(subject, project, problems)
  if (project && isEdited(subject) && problems.length === 0)
    for await (const each of declarationProblems(subject, project, environment)) problems.push(each)
  return { problems, imports }
}

/** A chain of imports that comes back to its start. */
function cycleIn(imports: Map<string, string[]>): string[] | undefined {
  const cleared = new Set<string>()
  function from(name: string, chain: string[]): string[] | undefined {
    if (chain.includes(name)) return [...chain.slice(chain.indexOf(name)), name]
    if (cleared.has(name)) return undefined
    cleared.add(name)
    return (imports.get(name) ?? []).map((next) => from(next, [...chain, name])).find(Boolean)
  }
  return [...imports.keys()]
    .sort()
    .map((name) => from(name, []))
    .find(Boolean)
}

async function subjectsOf({ folder, project, packages }: Environment): Promise<Subject[]> {
  const graph = new DependencyGraph(packages)
  const subjects: Subject[] = []
  const entry = ownEntryFile(folder, project)
  if (project.name && entry && (project.uuid || (await isFile(entry))))
    subjects.push({ name: project.name, folder, entry, deps: Object.keys(project.deps) })
  for (const listed of graph.closure(packages.filter(({ direct }) => direct))) {
    const { name, uuid, source, installed, folder: place, entryFile = join('src', `${name}.jl`) } = listed
    if (source === 'stdlib' || !installed || place === null || uuid === project.uuid) continue
    const isOneFile = source === 'path' && (await isFile(place))
    const deps = graph.needs(listed).map((each) => each.name)
    subjects.push({ name, folder: place, entry: isOneFile ? place : resolve(place, entryFile), deps, listed })
  }
  return subjects
}

export async function loadingProblems(environment: Environment, seen: Map<string, Stats>): Promise<Problem[]> {
  const imports = new Map<string, string[]>()
  async function check(subject: Subject): Promise<Problem[]> {
    try {
      const found = await examine({ ...subject, stats: seen.get(subject.entry) }, environment)
      imports.set(subject.name, found.imports)
      return found.problems
    } catch (error) {
      return [finding('error', 'unreadable', `In ${subject.name}: ${messageOf(error)}`)]
    }
  }
  const subjects = await subjectsOf(environment)
  const problems: Problem[] = []
  for (let at = 0; at < subjects.length; at += AT_ONCE)
    problems.push(...(await Promise.all(subjects.slice(at, at + AT_ONCE).map(check))).flat())
  const cycle = cycleIn(imports)
  if (cycle)
    problems.push(finding('error', 'import-cycle', `Packages import each other in a circle: ${cycle.join(' → ')}.`))
  return problems
}
