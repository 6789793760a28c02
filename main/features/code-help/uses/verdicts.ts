// Whether one place that has the subject's name is the subject, something else, or in doubt.
import { fieldAt, holderOf, mayMakeProperties } from '../analysis/fields'
import { isSameBinding, isSameSite, type Binding } from '../analysis/namespace'
import { SourceModule } from '../analysis/source-module'
import { idOf, isAbstract, lineageOf } from '../analysis/types'
import type { View } from '../analysis/view'
import { isVariable, type Occurrence } from '../reading/scope'
import { contains, holds, nodesAround, type Span } from '../syntax/node'
import { calledName } from '../syntax/shapes'
import { isModelled, type FieldSubject, type GlobalSubject, type LocalSubject, type Subject } from './subject'

/** `isLikely` says that it would be the subject in plain code. */
export type Verdict = 'same' | 'other' | { doubt: string; isLikely?: true }

const UNREAD = 'In code that could not be read'
const UNTYPED = { doubt: 'A field of a value whose type is not known' }
const SYMBOL = { doubt: 'A symbol, which may name it' }
const UNDEFINED = { doubt: 'Its definition was not found' }
/** Their text is never code. */
const PLAIN_PREFIXES = /^(raw|r|s|v|b|big|dateformat|html)$/

function doubtIn({ doubt, form }: Occurrence): string | undefined {
  if (form === 'destructured' && !doubt) return 'It names both a variable and a field'
  const reasons = { broken: UNREAD, quote: 'In quoted code', shorthand: 'It also names a keyword or a label' }
  return doubt && (reasons[doubt as keyof typeof reasons] ?? `In ${doubt}, which Trefoil does not know`)
}

function sameUnlessDoubted(occurrence: Occurrence): Verdict {
  const doubt = doubtIn(occurrence)
  return doubt ? { doubt, isLikely: true } : 'same'
}

/** For a variable that would not be the subject in plain code. */
function otherUnlessDoubted(view: View, occurrence: Occurrence): Verdict {
  const uses = view.usesOfLocal(occurrence)
  if (uses.some(({ writes, doubt }) => writes && !doubt)) return 'other'
  const doubt = [occurrence, ...uses].map((each) => each.doubt && doubtIn(each)).find(Boolean)
  return doubt ? { doubt } : 'other'
}

function ofLocal({ uses, scope, view: own }: LocalSubject, view: View, occurrence: Occurrence): Verdict {
  if (uses.has(occurrence)) return sameUnlessDoubted(occurrence)
  if (occurrence.form === 'symbol' && isModelled(uses)) return SYMBOL
  const mayBeIt = (isVariable(occurrence) || occurrence.form === 'symbol') && occurrence.doubt !== 'quote'
  return mayBeIt && view === own && holds(scope, occurrence.start) ? otherUnlessDoubted(view, occurrence) : 'other'
}

const loadsUnknownFiles = ({ parts }: SourceModule): boolean => parts.some(({ index }) => index.loads.length > 0)

/** An include that cannot be followed may put one program's top level into the other's module. */
function mayBeJoined({ binding, module }: GlobalSubject, there: SourceModule): boolean {
  const home = binding?.owner instanceof SourceModule ? binding.owner : module
  if (home.files === there.files) return false
  return (!there.parent && loadsUnknownFiles(home)) || (!home.parent && loadsUnknownFiles(there))
}

const isGuessed = ({ owner, sites }: Binding): boolean =>
  owner instanceof SourceModule && sites.every(({ definition }) => definition.kind === 'doc')

/** `isPassedAround` says that the subject's module may be a variable's value. */
async function ofGlobal(
  subject: GlobalSubject,
  view: View,
  occurrence: Occurrence,
  isPassedAround: boolean,
): Promise<Verdict> {
  const { form, start } = occurrence
  if (form === 'symbol') return SYMBOL
  if (form === 'label' || form === 'field') return 'other'
  const modules = view.modulesAt(start)
  const bindings = await Promise.all(modules.map((module) => view.bindingOf(occurrence, module)))
  const isSame = (binding: Binding | undefined, at: number): boolean =>
    subject.binding
      ? isSameBinding(binding, subject.binding)
      : !binding && modules[at] === subject.module && isVariable(occurrence) && !view.localScopeOf(occurrence)
  const others = bindings.filter((binding, at) => binding && !isSame(binding, at)) as Binding[]
  if (bindings.some(isSame))
    return others.length > 0
      ? { doubt: 'Another program gives it another meaning', isLikely: true }
      : sameUnlessDoubted(occurrence)

  const isLocal = view.localScopeOf(occurrence) !== undefined
  if (others.length > 0 || (!isLocal && form !== 'member')) {
    if (others.length === 0 || others.some(isGuessed)) return UNDEFINED
    return modules.some((module) => mayBeJoined(subject, module))
      ? { doubt: 'A computed include may join the two files' }
      : 'other'
  }
  if (form !== 'member' && form !== 'destructured') return otherUnlessDoubted(view, occurrence)
  if ((await view.ownerOf(occurrence))?.module) return UNDEFINED
  const holder = await holderOf(view, occurrence)
  const mayBeModule = holder ? holder.name === 'Module' : isPassedAround
  return mayBeModule ? { doubt: 'It belongs to a value that may be the module' } : 'other'
}

async function ofField({ field, holder: own }: FieldSubject, view: View, occurrence: Occurrence): Promise<Verdict> {
  const { form, start } = occurrence
  const holder = await holderOf(view, occurrence)
  const found = fieldAt(holder, occurrence)
  if (found) return isSameSite(found, field) ? sameUnlessDoubted(occurrence) : 'other'
  if (form === 'symbol') return SYMBOL
  if (form === 'label' || form === 'shorthand')
    return own.site?.definition.shape?.hasKeywords
      ? { doubt: 'A keyword, which may be passed to the constructor' }
      : 'other'
  if (form === 'field' || form === 'import') return 'other'
  if (form !== 'member' && form !== 'destructured') {
    const isKnown = view.localScopeOf(occurrence) ?? (await view.bindingOf(occurrence))
    return isKnown ? otherUnlessDoubted(view, occurrence) : UNDEFINED
  }
  if (!holder) return (await view.ownerOf(occurrence))?.module ? 'other' : UNTYPED
  if (!isAbstract(holder)) return (await mayMakeProperties(holder, view.moduleAt(start))) ? UNTYPED : 'other'
  const { ids, isWhole } = await lineageOf(own)
  return isWhole && !ids.includes(idOf(holder) ?? '') ? 'other' : UNTYPED
}

export function verdictOn(
  subject: Subject,
  view: View,
  occurrence: Occurrence,
  isPassedAround: boolean,
): Promise<Verdict> | Verdict {
  if (subject.kind === 'global') return ofGlobal(subject, view, occurrence, isPassedAround)
  if (subject.kind === 'field') return ofField(subject, view, occurrence)
  return ofLocal(subject, view, occurrence)
}

/** For the name's text where it is no name of the code: in a comment, a string, or what could not be read. */
export function verdictOnText(subject: Subject, view: View, span: Span): Verdict {
  const isLocal = subject.kind === 'local'
  if (isLocal && (view !== subject.view || !holds(subject.scope, span.start))) return 'other'
  if (view.tree.comments.some((comment) => holds(comment, span.start))) return 'other'
  const path = nodesAround(view.tree.root, span)
  const [parent, node] = path.slice(-2)
  const isPlain =
    node?.kind === 'prefixed' ? PLAIN_PREFIXES.test(node.text) : /^(string|command|char)$/.test(node?.kind ?? '')
  if (
    !node ||
    path.some((each) => each.isBroken && each !== view.tree.root && !contains(each, ({ kind }) => kind === 'module'))
  )
    return { doubt: UNREAD }
  if (!isPlain) return { doubt: node.kind === 'prefixed' ? `In a ${node.text}"…" string, which may hold code` : UNREAD }
  if (isLocal) return 'other'

  const [before, after] = [
    view.lines.text.slice(Math.max(node.start, span.start - 200), span.start),
    view.lines.text.charAt(span.end),
  ]
  if ((parent?.kind === 'doc' && parent.args[0] === node) || calledName(parent ?? node) === '@doc') {
    const isCode = /[({]/.test(after) || /(`[^`\s]*|\n {4}[\w.@]*|julia> .*)$/.test(before)
    return isCode ? { doubt: 'In a docstring' } : 'other'
  }
  const reflects = /\b(Symbol|Meta\.parse\w*|include_string|@?eval)\b/.test(view.lines.text)
  const isParsed = path.some((each) => /^(Symbol|parse\w*|include_string)$/.test(calledName(each) ?? ''))
  const isWhole = /^"@?$/.test(before) && span.end === node.end - 1
  return isParsed || (reflects && (isWhole || /\b(parse\w*|include_string)\(/.test(view.lines.text)))
    ? { doubt: 'In a string that may become code' }
    : 'other'
}
