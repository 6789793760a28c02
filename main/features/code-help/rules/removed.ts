// removed-api: names from before Julia 1.0.
import type { Diagnostic, QuickFix } from '@common/features/code-help/model'
import { mayDefine, mayHave } from '../analysis/gaps'
import { selectedBy, type SourceModule } from '../analysis/source-module'
import { isVariable, type Occurrence } from '../reading/scope'
import { finding, findingsFor, rangeIn, replacement, type Subject } from './finding'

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

const fullName = ({ qualifier = [], name }: Occurrence): string => [...qualifier, name].join('.')

export const hasRemovedName = (occurrence: Occurrence): boolean => Object.hasOwn(REMOVED, fullName(occurrence))

async function isRemoved({ view, program }: Subject, occurrence: Occurrence, module: SourceModule): Promise<boolean> {
  const { call, name, scope, qualifier: [first = name] = [] } = occurrence
  if (module.sitesOf(first).length > 0 || scope.ownerOf(first) || (!call && !/^(Test|JULIA_HOME)$/.test(name)))
    return false
  if (first !== name) return module.title !== first
  if (!isVariable(occurrence)) return false
  if (name === 'Array') {
    const [, type, size] = call?.args ?? []
    const named = size && view.occurrenceOf(type?.kind === 'curly' ? type.args[0] : type)
    return named !== undefined && (await view.bindingOf(named))?.kind === 'type'
  }
  if (module.imports.some((used) => selectedBy(used, name) !== undefined) || (await module.lookUp(name))) return false
  // A file that is plainly missing is an error of its own, and no reason for doubt here.
  const isPlain = module.plainUsings.length === 0 && module.parts.every(({ index }) => index.opaque.length === 0)
  if (isPlain && program.inclusions.every(({ exists, doubtful }) => exists || !doubtful)) return true
  // Only this one is a word that a package of today might export.
  return !(await (name === 'quit' ? mayHave : mayDefine)(module, name))
}

export function checkRemoved(subject: Subject): Promise<Diagnostic[]> {
  const { view } = subject
  const suspects = view.occurrences.filter((each) => each.isChecked && !each.writes && hasRemovedName(each))
  return findingsFor(subject, suspects, async (occurrence) => {
    const [name, module] = [fullName(occurrence), view.moduleAt(occurrence.start)]
    if (!(await isRemoved(subject, occurrence, module))) return undefined
    const whole = occurrence.call ?? { start: occurrence.end - name.length, end: occurrence.end }
    const [[advice, rewrite] = [], text, at] = [REMOVED[name], view.textOf(whole), rangeIn(view, whole)]
    const today = rewrite?.(text, module)
    const fix: QuickFix | undefined = today
      ? { label: `Write ${today.slice(0, 40)}`, edits: [replacement(at, text, today)] }
      : undefined
    return finding(
      'removed-api',
      'error',
      at,
      `${name === 'Array' ? 'Array(T, n)' : name} is from before Julia 1.0. ${advice}`,
      fix,
    )
  })
}
