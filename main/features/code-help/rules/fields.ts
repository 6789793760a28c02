// unknown-field and abstract-field.
import type { Diagnostic } from '@common/features/code-help/model'
import { holderOf, mayMakeProperties } from '../analysis/fields'
import { fieldNamesOf, isAbstract, placeIn, typeNamed } from '../analysis/types'
import type { Occurrence } from '../reading/scope'
import { finding, findingsFor, rangeIn, respelling, type Subject } from './finding'
import { nearest } from './spelling'

const SHOWN_FIELDS = 8

async function unknownField({ view }: Subject, occurrence: Occurrence): Promise<Diagnostic | undefined> {
  const { name, start } = occurrence
  const type = await holderOf(view, occurrence)
  const fields = type ? fieldNamesOf(type) : []
  if (!type || fields.includes(name) || (await mayMakeProperties(type, view.moduleAt(start)))) return undefined
  // Code that asks what the value is expects several types.
  const isAsked = ({ start: from, end }: Occurrence): boolean =>
    /^\s+isa\b/.test(view.textOf({ start: end, end: end + 8 })) ||
    /\b(isa|typeof)\($/.test(view.textOf({ start: Math.max(0, from - 8), end: from }))
  const receiver = view.occurrenceOf(occurrence.owner)
  if (receiver && view.usesOfLocal(receiver).some(isAsked)) return undefined
  const meant = type.site || type.labels ? nearest(name, fields) : undefined
  // As in Python's `xs.append(1)` or `text.length`.
  const isFunction = !type.site && !type.labels && (await view.moduleAt(start).lookUp(name))?.kind === 'function'
  const listed = `It has ${fields.slice(0, SHOWN_FIELDS).join(', ')}${fields.length > SHOWN_FIELDS ? ' and more' : ''}.`
  const advice = meant
    ? ` Did you mean ${meant}?`
    : isFunction
      ? ` ${name} is a function: write ${name}(…).`
      : fields.length > 0 && (type.site || type.labels)
        ? ` ${listed}`
        : ''
  const message = `${type.labels ? 'This named tuple' : type.name} has no field ${name}.${advice}`
  return finding(
    'unknown-field',
    'warning',
    rangeIn(view, occurrence),
    message,
    occurrence.form === 'member' && respelling(view, occurrence, meant),
  )
}

export function checkFields(subject: Subject): Promise<Diagnostic[]> {
  const { view } = subject
  const isSuspect = ({ form, isChecked }: Occurrence): boolean =>
    isChecked && (form === 'member' || form === 'destructured')
  return findingsFor(subject, view.occurrences.filter(isSuspect), (each) => unknownField(subject, each))
}

export function checkAbstractFields(subject: Subject): Promise<Diagnostic[]> {
  const { view } = subject
  const fields = view.occurrences.filter(({ form, doubt }) => form === 'field' && !doubt)
  return findingsFor(subject, fields, async (field) => {
    const { name, type: written, start } = field
    const named = view.occurrenceOf(written)
    // A type variable is the cure, and who writes `Any` means it.
    const type = named && view.localScopeOf(named) ? undefined : await typeNamed(written, placeIn(view, start))
    const lacksParameters = written?.kind === 'name' && type?.facts?.form === 'parametric' && type.name === written.text
    if (written && (!type || type.isLoose || type.name === 'Type' || !(isAbstract(type) || lacksParameters)))
      return undefined
    const what = written ? `${view.textOf(written)}, which is no single type` : 'no type'
    const message = `The field ${name} has ${written ? 'the type ' : ''}${what}, so Julia must find out what it holds at each use, which is slow. Give it a concrete type, such as Float64 or Vector{Int}, or make its type a parameter of the struct.`
    return finding('abstract-field', 'hint', rangeIn(view, field), message)
  })
}
