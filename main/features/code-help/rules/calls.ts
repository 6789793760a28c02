// no-method: a call that no method takes, by the count of its arguments or by its keywords.
import type { Diagnostic } from '@common/features/code-help/model'
import { counted } from '@common/platform/format'
import { docstringsAt } from '../analysis/describe'
import { methodsElsewhere } from '../analysis/extensions'
import { hasUnreadCode, mayGenerate } from '../analysis/gaps'
import { askCalls } from '../analysis/messages'
import {
  fits,
  fitsCount,
  givenTo,
  madeConstructors,
  methodAt,
  missingKeywords,
  takenBy,
  unknownKeywords,
  type Given,
  type Takes,
} from '../analysis/methods'
import { BuiltIn, type Binding } from '../analysis/namespace'
import { SourceModule } from '../analysis/source-module'
import { lineageOf, typeIn } from '../analysis/types'
import type { Occurrence } from '../reading/scope'
import { parseExpression } from '../syntax/parse'
import { isWord, signatureOf } from '../syntax/shapes'
import { environmentOf, finding, findingsFor, rangeIn, respelling, type Subject } from './finding'
import { nearest } from './spelling'

async function takenByBuiltIn(owner: BuiltIn, name: string, given: Given): Promise<Takes[] | undefined> {
  const keywords = given.keywords.length > 0 && !given.hasMore
  const count = keywords ? given.positional.length : 0
  const answer = await owner.about(`calls ${name} ${keywords} ${count}`, (ask, title) =>
    askCalls(ask, { owner: title, name, count, keywords }),
  )
  return answer?.calls.map(({ least, isOpen, keywords: names }) => ({
    ...{ least, most: isOpen ? Infinity : least },
    keywords: !keywords || names.some((each) => each.endsWith('...')) ? undefined : names,
  }))
}

/** By the methods of its own module. Undefined where they are not all known. */
async function takenAtHome(binding: Binding, given: Given): Promise<Takes[] | undefined> {
  const { owner, name, kind, isForeign } = binding
  if (owner instanceof BuiltIn) return kind === 'function' ? takenByBuiltIn(owner, name, given) : undefined
  const sites = binding.sites.filter(({ definition }) => definition.kind !== 'doc')
  const isPlain = sites.every(
    ({ definition }) => !definition.isMade && (definition.kind === 'function' || definition.shape),
  )
  if (!(owner instanceof SourceModule) || isForeign || !isPlain || hasUnreadCode(owner) || mayGenerate(owner, name))
    return undefined
  // `function f end` announces methods that others are to write.
  const written = sites.filter(({ definition }) => definition.kind === 'function')
  if (written.some(({ definition }) => definition.signature === name)) return undefined
  if (kind !== 'type') return written.map((site) => takenBy(methodAt(site)))
  const type = await typeIn(binding)
  const { types, isWhole } = type ? await lineageOf(type) : { types: [], isWhole: false }
  // A type above it may have constructors for all below it.
  const mayInherit = types
    .slice(1)
    .some((above) => !(above.owner instanceof SourceModule) || mayGenerate(above.owner, above.name))
  return isWhole && !mayInherit ? [...written.map(methodAt), ...madeConstructors(type)].map(takenBy) : undefined
}

function counts(all: Takes[]): string {
  const open = Math.min(...all.map(({ least, most }) => (most === Infinity ? least : Infinity)))
  const closed = all.flatMap(({ least, most }) =>
    most === Infinity ? [] : Array.from({ length: most - least + 1 }, (_, at) => least + at),
  )
  const items = [
    ...[...new Set(closed)].filter((count) => count < open).sort((a, b) => a - b),
    ...(open < Infinity ? [`${open} or more`] : []),
  ]
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(items.map(String))
}

function misfit({ view }: Subject, occurrence: Occurrence, all: Takes[], given: Given): Diagnostic {
  const { name } = occurrence
  const [byCount, at] = [all.filter((takes) => fitsCount(takes, given)), rangeIn(view, occurrence)]
  if (byCount.length === 0)
    return finding(
      'no-method',
      'warning',
      at,
      `No method of ${name} takes ${counted(given.positional.length, 'argument')}${given.hasMore ? ' or more' : ''}. It takes ${counts(all)}.`,
    )
  const faults = (takes: Takes): number =>
    2 * unknownKeywords(takes, given).length + missingKeywords(takes, given).length
  const [closest] = byCount.sort((a, b) => faults(a) - faults(b)) as [Takes]
  const [unknown] = unknownKeywords(closest, given)
  if (!unknown)
    return finding(
      'no-method',
      'warning',
      at,
      `${name} needs the keyword ${missingKeywords(closest, given).join(' and ')}, which has no default.`,
    )
  const known = [...new Set(byCount.flatMap(({ keywords = [] }) => keywords))]
  const meant = nearest(unknown.text, known)
  const advice = meant
    ? `Did you mean ${meant}?`
    : known.length > 0
      ? `It takes ${known.slice(0, 8).join(', ')}${known.length > 8 ? ' and more' : ''}.`
      : 'It takes none. In Julia, only what follows the “;” of a definition is passed by name.'
  const isLabel = view.occurrenceOf(unknown)?.form === 'label'
  return finding(
    'no-method',
    'warning',
    rangeIn(view, unknown),
    `No method of ${name} takes the keyword ${unknown.text} here. ${advice}`,
    isLabel && respelling(view, unknown, meant),
  )
}

/** A docstring may show a method that the function's users are to write. */
async function takenByDocs({ project }: Subject, { name, sites }: Binding): Promise<Takes[]> {
  const lines = (await docstringsAt(project, sites)).flatMap((text) => text.split('\n'))
  const signatures = lines
    .filter((line) => line.startsWith(`    ${name}(`))
    .map((line) => signatureOf(parseExpression(line)))
  return signatures.flatMap((signature) => (signature ? takenBy({ label: name, signature }) : []))
}

async function checkCall(subject: Subject, occurrence: Occurrence): Promise<Diagnostic | undefined> {
  const { view, project } = subject
  const given = givenTo(occurrence.call as NonNullable<Occurrence['call']>)
  const writes = view.usesOfLocal(occurrence).filter((each) => each.writes)
  const binding = await view.bindingOf(occurrence)
  const isLocalFunction = writes.every((each) => each.writes === 'method' && !each.doubt)
  const own = binding
    ? await takenAtHome(binding, given)
    : isLocalFunction
      ? writes.map(({ value }) => takenBy({ label: '', signature: signatureOf(value) }))
      : []
  if (!own?.length || own.some((takes) => fits(takes, given))) return undefined
  if (binding && (await takenByDocs(subject, binding)).some((takes) => fits(takes, given))) return undefined
  const others = binding
    ? await methodsElsewhere(project, binding, view.moduleAt(occurrence.start), environmentOf(subject))
    : []
  const all = others && [...own, ...others.map(takenBy)]
  return !all || all.some((takes) => fits(takes, given)) ? undefined : misfit(subject, occurrence, all, given)
}

export async function checkCalls(subject: Subject): Promise<Diagnostic[]> {
  const { view, program, project } = subject
  const suspects = view.occurrences.filter(({ call, isChecked, name }) => call && isChecked && isWord(name))
  return (await project.mayBeLoaded(program.root))
    ? []
    : findingsFor(subject, suspects, (each) => checkCall(subject, each))
}
