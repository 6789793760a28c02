import { AtSign, Box, Braces, Dot, Equal, Parentheses, Variable, type LucideIcon } from 'lucide-react'
import type { ReactElement } from 'react'
import type { SymbolKind } from '@common/features/code-help/model'

const ICONS: Record<SymbolKind, [LucideIcon, string]> = {
  module: [Braces, 'keyword'],
  function: [Parentheses, 'function'],
  macro: [AtSign, 'macro'],
  type: [Box, 'type'],
  constant: [Equal, 'number'],
  variable: [Variable, 'operator'],
  field: [Dot, 'operator'],
}

export function SymbolIcon({ kind }: { kind: SymbolKind }): ReactElement {
  const [Icon, colour] = ICONS[kind]
  return <Icon style={{ color: `var(--syntax-${colour})` }} />
}
