// soft-scope, uncalled-function and removed-api.
import { parametersOf } from '@common/features/code-help/calls'
import type { Diagnostic, QuickFix } from '@common/features/code-help/model'
import { signaturesOf } from '../analysis/describe'
import type { Suspect } from '../analysis/file-index'
import { lookUpPath } from '../analysis/namespace'
import type { SourceModule } from '../analysis/source-module'
import { finding, insertion, replacement, type Subject } from './finding'

function softScope({ path, program, moduleAt }: Subject, suspect: Suspect): Diagnostic | undefined {
  const { name, line, column } = suspect
  const includedBefore = (file: string): boolean =>
    program.inclusions.some(({ from, target, include }) => from === path && target === file && include.line < line)
  const includedAfter = (file: string, at: number): boolean =>
    program.inclusions.some(({ from, target, include }) => from === file && target === path && include.line > at)
  const isGlobal = moduleAt(suspect.scope)
    .sitesOf(name)
    .some(
      ({ path: file, definition }) =>
        definition.kind === 'variable' &&
        !definition.doubtful &&
        (file === path ? definition.line < line : includedBefore(file) || includedAfter(file, definition.line)),
    )
  if (!isGlobal) return undefined
  const message = `At the prompt this assigns to the global ${name}. In a file it makes a new ${name} for each turn of the loop, and the global is left alone. Write “global ${name}”, or put the loop in a function.`
  return finding(
    'soft-scope',
    'warning',
    suspect,
    message,
    suspect.detail === 'fixable' && { label: 'Add global', edits: [insertion(line, column, 'global ')] },
  )
}

async function uncalled({ project, path, moduleAt }: Subject, suspect: Suspect): Promise<Diagnostic | undefined> {
  // `include` gives back a file's last value.
  if (suspect.detail === 'last' && project.isIncluded(path)) return undefined
  const binding = await lookUpPath(moduleAt(suspect.scope), suspect.name.split('.'))
  const isFunction =
    binding?.kind === 'function' &&
    binding.sites.every(({ definition }) => definition.kind === 'function' || definition.kind === 'doc')
  if (
    !binding ||
    !isFunction ||
    (binding.sites.length === 0 && moduleAt(suspect.scope).isOpaque(suspect.isAlone && path))
  )
    return undefined
  const needsNothing = (await signaturesOf(project, binding)).some((signature) =>
    parametersOf(signature).every(({ isKeyword, isOptional, takesRest }) => isKeyword || isOptional || takesRest),
  )
  const message = `This names the function ${suspect.name} and does nothing with it. To call it, write ${suspect.name}(${needsNothing ? '' : '…'}).`
  return finding(
    'uncalled-function',
    'warning',
    suspect,
    message,
    needsNothing && { label: 'Call It', edits: [insertion(suspect.endLine, suspect.endColumn, '()')] },
  )
}

/** Today's form, and how to write it where that needs nothing more. */
const REMOVED: Record<string, [advice: string, rewrite?: (text: string, module: SourceModule) => string | false]> = {
  'Base.Test': ['Write Test.', () => 'Test'],
  srand: [
    'Write Random.seed!, after “using Random”.',
    (text, { imports }) =>
      imports.some(({ path, names }) => path.join() === 'Random' && !names) && text.replace('srand', 'Random.seed!'),
  ],
  whos: ['Write varinfo(), from InteractiveUtils, or look at the Variables view.'],
  'Pkg.clone': ['Write Pkg.add(url = …), or Pkg.develop(url = …) to work on it.'],
  'Pkg.dir': ['Write pkgdir(SomePackage), or @__DIR__ for this file’s folder.'],
  Array: [
    'Write Array{T}(undef, n).',
    (text) => /^Array\(\s*\w+\s*,/.test(text) && text.replace(/^Array\(\s*(\w+)\s*,/, 'Array{$1}(undef,'),
  ],
  JULIA_HOME: ['Write Sys.BINDIR.', () => 'Sys.BINDIR'],
  quit: ['Write exit().', (text) => text === 'quit()' && 'exit()'],
}

async function usesUnknownPackage(module: SourceModule): Promise<boolean> {
  const found = await Promise.all(
    module.plainUsings.map(async ({ path }) => path[0] === 'Base' || (await module.imported(path))),
  )
  return found.includes(undefined)
}

async function isRemoved({ name, text, isAlone }: Suspect, module: SourceModule, path: string): Promise<boolean> {
  const [first = ''] = name.split('.')
  if (module.sitesOf(first).length > 0) return false
  if (name === 'Array') return (await module.lookUp(/\(\s*(\w+)/.exec(text)?.[1] ?? ''))?.kind === 'type'
  if (name.includes('.')) return module.title !== first
  const isImported = module.imports.some(({ names, path: from }) =>
    names ? names.some(({ as }) => as === name) : from.at(-1) === name,
  )
  if (isImported || module.isOpaque(isAlone && path) || (await module.lookUp(name))) return false
  // Only this one is a word that a package of today might export.
  return name !== 'quit' || !(await usesUnknownPackage(module))
}

async function removed({ path, moduleAt }: Subject, suspect: Suspect): Promise<Diagnostic | undefined> {
  const [module, [advice, rewrite] = []] = [moduleAt(suspect.scope), REMOVED[suspect.name]]
  if (!(await isRemoved(suspect, module, path))) return undefined
  const today = rewrite?.(suspect.text, module)
  const fix: QuickFix | undefined = today
    ? { label: `Write ${today.slice(0, 40)}`, edits: [replacement(suspect, suspect.text, today)] }
    : undefined
  const what = suspect.name === 'Array' ? 'Array(T, n)' : suspect.name
  return finding('removed-api', 'error', suspect, `${what} is from before Julia 1.0. ${advice}`, fix)
}

const CHECKS = { 'soft-scope': softScope, 'uncalled-function': uncalled, 'removed-api': removed }

export async function checkNames(subject: Subject): Promise<Diagnostic[]> {
  const found = await Promise.all(subject.index.suspects.map(async (suspect) => CHECKS[suspect.rule](subject, suspect)))
  return found.flatMap((each) => each ?? [])
}
