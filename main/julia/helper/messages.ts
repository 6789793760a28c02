// The questions that bridge/src/helper answers.
import * as z from 'zod/mini'
import type { Statement } from '@common/julia/syntax/blocks'
import { helperQuestion } from './question'

/** Here its offsets count bytes of UTF-8. */
const statement: z.ZodMiniType<Statement> = z.lazy(() =>
  z.strictObject({
    start: z.int(),
    end: z.int(),
    errorAt: z.optional(z.int()),
    error: z.optional(z.string()),
    includes: z.optional(z.array(z.string())),
    module: z.optional(z.strictObject({ name: z.string(), body: z.array(statement) })),
  }),
)
const outline = { asked: { text: z.string() }, answered: { statements: z.array(statement) } }

export const askOutline = helperQuestion('outline', outline)

/** The outline of a text that has a syntax error, and else no statements. */
export const askSyntax = helperQuestion('syntax', outline)

/** LaTeX and emoji names, and in the same order the texts that they stand for. */
export const askSymbols = helperQuestion('symbols', {
  asked: {},
  answered: { names: z.array(z.string()), texts: z.array(z.string()) },
})

export const askExecutable = helperQuestion('executable', { asked: {}, answered: { path: z.string() } })
