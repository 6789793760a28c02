export const FILTER_OPERATORS = ['contains', '=', '!=', '<', '<=', '>', '>=', 'missing', 'present'] as const

export interface Condition {
  operator: (typeof FILTER_OPERATORS)[number]
  operand: string
  /** It was typed in quotes, so in a mixed column it means a string. */
  quoted?: boolean
}

const SIGNS: Record<string, Condition['operator']> = { '==': '=', '≠': '!=', '≤': '<=', '≥': '>=' }

function condition(operator: Condition['operator'], typed: string): Condition {
  const inner = /^"(.*)"$/.exec(typed)?.[1]
  if (inner !== undefined) return { operator, operand: inner, quoted: true }
  if (typed !== 'missing' || !['contains', '=', '!='].includes(operator)) return { operator, operand: typed }
  return { operator: operator === '!=' ? 'present' : 'missing', operand: '' }
}

/** Ends with spaces in them are taken only from text that begins like a quantity or a tuple. */
const RANGE = /^([^\s"]+?)\s*\.\.\s*([^\s".]\S*)$/
const WIDE_RANGE = /^([-+]?[\d(][^"]*?)\s*\.\.\s*([-+]?[\d(][^"]*)$/

/** What a column's filter box asks for. It is compared with the cells, and never run as code. */
export function parseFilter(typed: string): Condition[] {
  const text = typed.trim()
  if (text === '!missing') return [condition('!=', 'missing')]
  const [, sign, operand = ''] = /^(==|[!<>]=|[=<>≠≤≥])\s*(.*)$/.exec(text) ?? []
  // A sign alone is a filter that is still being typed.
  if (sign) return operand ? [condition(SIGNS[sign] ?? (sign as Condition['operator']), operand)] : []
  const [, from, to] = RANGE.exec(text) ?? WIDE_RANGE.exec(text) ?? []
  if (from && to) return [condition('>=', from), condition('<=', to)]
  return text ? [condition('contains', text)] : []
}
