import { FEATURES } from '@common/features'
import { juliaLayer } from '@common/julia/contract'
import { platformLayer } from '@common/platform/contract'
import type { Declaration } from '@common/platform/contract/declaration'

export const DECLARATIONS = [platformLayer, juliaLayer, ...FEATURES] as const

type AllOf<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never
type PartOf<Own, Part extends keyof Declaration> = Own extends Record<Part, infer Entries> ? Entries : never
type Merged<Part extends keyof Declaration> = AllOf<PartOf<(typeof DECLARATIONS)[number], Part>>

/** One part of every declaration, as one table. */
export function merged<Part extends 'services' | 'settings' | 'windowState' | 'tools'>(
  part: Part,
): { [Name in keyof Merged<Part>]: Merged<Part>[Name] } {
  const entries = DECLARATIONS.flatMap((declaration: Declaration) => Object.entries<unknown>(declaration[part] ?? {}))
  return Object.fromEntries(entries) as Merged<Part>
}
