// The variable, global or field whose uses are looked for.
import { TrefoilError } from '@common/platform/errors'
import { fieldAt, holderOf } from '../analysis/fields'
import type { Binding, Site } from '../analysis/namespace'
import type { SourceModule } from '../analysis/source-module'
import type { KnownType } from '../analysis/types'
import type { View } from '../analysis/view'
import { isVariable, type Occurrence, type Scope } from '../reading/scope'

interface Named {
  view: View
  occurrence: Occurrence
  module: SourceModule
}

export type LocalSubject = Named & { kind: 'local'; scope: Scope; uses: Set<Occurrence> }
/** It has no binding where nothing is seen to define it. */
export type GlobalSubject = Named & { kind: 'global'; binding?: Binding }
export type FieldSubject = Named & { kind: 'field'; holder: KnownType; field: Site }
export type Subject = LocalSubject | GlobalSubject | FieldSubject

/** Undefined for a name whose uses cannot be told from those of others. */
export async function subjectOf(view: View, occurrence: Occurrence): Promise<Subject | undefined> {
  const named = { view, occurrence, module: view.moduleAt(occurrence.start) }
  const [binding, scope] = [await view.bindingOf(occurrence), view.localScopeOf(occurrence)]
  if (binding) return { ...named, kind: 'global', binding }
  if (scope && !scope.fieldsOf) return { ...named, kind: 'local', scope, uses: new Set(view.usesOfLocal(occurrence)) }
  if (!scope && isVariable(occurrence)) return { ...named, kind: 'global' }
  const holder = await holderOf(view, occurrence)
  const field = fieldAt(holder, occurrence)
  return holder && field && { ...named, kind: 'field', holder, field }
}

export async function requiredSubject(view: View, offset: number): Promise<Subject> {
  const occurrence = view.occurrenceAt(offset)
  if (!occurrence) throw new TrefoilError('not-found', 'There is no name at the cursor.')
  const subject = await subjectOf(view, occurrence)
  if (subject) return subject
  const what = {
    label: 'is a keyword argument or a named tuple’s label, so its uses cannot be told from those of others.',
    symbol: 'is a symbol here. Start from the variable, function or field that it names.',
    member:
      'is a field of a value whose type is not known, or belongs to a module that was not found. Start from its definition.',
  }[occurrence.form as string]
  throw new TrefoilError(
    'not-found',
    `${occurrence.name} ${what ?? 'belongs to a module or a type that was not found.'}`,
  )
}

/** A variable of a JuMP or Turing model is also known by its name, wherever the model goes. */
export const isModelled = (uses: Set<Occurrence>): boolean => [...uses].some(({ writes }) => writes === 'model')
