// The makings of Health's findings.
import type { Operation, ProjectEdit } from '@common/features/environments/contract'
import type { Fix, Problem } from '@common/features/environments/model'
import type { Package } from '@common/julia/project-files'

const NAMES_SHOWN = 4

export function listOf(names: string[]): string {
  const shown =
    names.length > NAMES_SHOWN ? [...names.slice(0, NAMES_SHOWN - 1), `${names.length - NAMES_SHOWN + 1} more`] : names
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('')
}

export const namesOf = (packages: Package[]): string => listOf(packages.map(({ name }) => name))
export const doing = (label: string, operation: Operation): Fix => ({ label, operation })
export const editing = (label: string, edits: ProjectEdit[]): Fix => doing(label, { kind: 'edit', title: label, edits })
export const finding = (severity: Problem['severity'], code: string, message: string, fix?: Fix): Problem => ({
  code,
  severity,
  message,
  fix,
})
export const RESOLVE = doing('Resolve', { kind: 'resolve' })
export const RECREATE = doing('Make It Afresh', { kind: 'recreate' })

export const INSTANTIATE = doing('Instantiate', { kind: 'instantiate' })
