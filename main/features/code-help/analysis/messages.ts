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

const nameFacts = {
  /** Empty where it is not defined. */
  kind: z.enum(['', 'module', 'type', 'function', 'constant']),
  /** For a type, its full name and those of the types above it. A union has none. */
  lineage: texts,
  form: z.enum(['', 'abstract', 'concrete', 'parametric']),
  fields: texts,
  /** `getproperty` has a method for it. */
  makesProperties: z.boolean(),
}
export type NameFacts = z.infer<z.ZodMiniObject<typeof nameFacts>>

/** Also of what a module only has through its own `using`. */
export const askFacts = helperQuestion('name_facts', { asked: { owner: text, name: text }, answered: nameFacts })

/** The counts of arguments that a function takes, and the keywords of its methods for `count`. One with `...` takes any. */
export const askCalls = helperQuestion('possible_calls', {
  asked: { owner: text, name: text, count: z.int(), keywords: z.boolean() },
  answered: { calls: z.array(z.strictObject({ least: z.int(), isOpen: z.boolean(), keywords: texts })) },
})

const described = z.strictObject({ label: text, file: text, line: z.int() })
export type Described = z.infer<typeof described>

const aboutName = { asked: { owner: text, name: text }, answered: { found: z.array(described) } }
export const askAboutName = {
  docs: helperQuestion('docstrings', aboutName),
  methods: helperQuestion('method_list', aboutName),
}
