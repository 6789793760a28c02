import * as z from 'zod/mini'
import { helperQuestion } from '@main/julia/helper/question'

const text = z.string()

/** For the formatter's own process. `configuration` is the path of a .JuliaFormatter.toml. */
export const askFormat = helperQuestion('format', {
  asked: { package: text, text, path: text, configuration: z.nullable(text) },
  answered: { text },
})
