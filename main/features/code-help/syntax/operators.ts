// How tightly operators bind. All of arithmetic is one level, since no name's meaning depends on its order.

export const LEVEL = { pair: 1, ternary: 2, arrow: 3, or: 4, and: 5, comparison: 6, pipe: 7, range: 8, arithmetic: 9 }

const LEVELS = new Map(
  Object.entries({
    pair: '=>',
    ternary: '?',
    arrow: '--> <-- <-->',
    or: '||',
    and: '&&',
    comparison: '> < >= <= == === != !== <: >: in isa',
    pipe: '|> <|',
    range: ': .. … ⁝ ⋮ ⋱ ⋰ ⋯',
  }).flatMap(([level, operators]) => operators.split(' ').map((each) => [each, LEVEL[level as keyof typeof LEVEL]])),
)
const COMPARISON = /^[∈-∍∝∥∦∷∺-∾≁-≎≐-≓≖-⊋⊏-⊒⊜⊢⊣⊩⊬⊮⊰-⊷⋍⋐⋑⋕-⋭⟂⩦-⫙]/
const ARROW = /^[←→↔↚-⇿⟵-⟿⤀-⥿⬰-⭌]/
const ASSIGNMENT = /^\.?(?:[-+*/\\^%&|÷⊻$:−]?=|(?:\/\/|<<|>>>?)=|[≔⩴≕])$/
const NOT_BINARY = new Set(['...', '->', '::', '.', '!', '¬', '√', '∛', '∜', '~'])

const undotted = (operator: string): string => (/^\.[^.]/.test(operator) ? operator.slice(1) : operator)

export const isAssignment = (operator: string): boolean => ASSIGNMENT.test(operator)
export const isTilde = (operator: string): boolean => operator === '~' || operator === '.~'
export const isUnary = (operator: string): boolean => /^\.?(?:[-+!~¬√∛∜⋆±∓&−]|[<>]:)$/.test(operator)

/** 0 for what stands between no two operands. */
export function levelOf(token: string): number {
  const operator = undotted(token)
  const level = LEVELS.get(operator)
  if (level) return level
  if (NOT_BINARY.has(operator) || isAssignment(operator)) return 0
  return COMPARISON.test(operator) ? LEVEL.comparison : ARROW.test(operator) ? LEVEL.arrow : LEVEL.arithmetic
}
