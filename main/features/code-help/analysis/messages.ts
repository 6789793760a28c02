// The questions that bridge/src/features/code-help/base.jl answers.
import * as z from 'zod/mini'
import { helperQuestion } from '@main/julia/helper/question'

const text = z.string()
const texts = z.array(text)

/** `owner` is the path of a module of Julia's own, such as `Base.Iterators`. */
export const askNames = helperQuestion('module_names', {
  asked: { owner: text },
  answered: {
    byKind: z.strictObject({ module: texts, type: texts, function: texts, constant: texts }),
    exported: texts,
  },
})

const described = z.strictObject({ label: text, file: text, line: z.int() })
export type Described = z.infer<typeof described>

const aboutName = { asked: { owner: text, name: text }, answered: { found: z.array(described) } }
export const askAboutName = {
  docs: helperQuestion('docstrings', aboutName),
  methods: helperQuestion('method_list', aboutName),
}
