export const FILTER_OPERATORS = ['contains', '=', '!=', '<', '<=', '>', '>=', 'missing', 'present'] as const

export interface Condition {
  operator: (typeof FILTER_OPERATORS)[number]
  operand: string
}

const SIGNS: Record<string, Condition['operator']> = { '==': '=', '≠': '!=', '≤': '<=', '≥': '>=' }

const unquoted = (text: string): string => /^"(.*)"$/.exec(text)?.[1] ?? text

/** What a column's filter box asks for. It is compared with the cells, and never run as code. */
export function parseFilter(typed: string): Condition[] {
  const text = typed.trim()
  if (text === 'missing' || text === '!missing')
    return [{ operator: text === 'missing' ? 'missing' : 'present', operand: '' }]
  const [, sign, operand = ''] = /^(==|[!<>]=|[=<>≠≤≥])\s*(.*)$/.exec(text) ?? []
  // A sign alone is a filter that is still being typed.
  if (sign)
    return operand ? [{ operator: SIGNS[sign] ?? (sign as Condition['operator']), operand: unquoted(operand) }] : []
  const [, from, to] = /^([^\s"]+?)\s*\.\.\s*([^\s".]\S*)$/.exec(text) ?? []
  if (from && to)
    return [
      { operator: '>=', operand: from },
      { operator: '<=', operand: to },
    ]
  return text ? [{ operator: 'contains', operand: unquoted(text) }] : []
}
