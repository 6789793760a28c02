// The questions that bridge/src/features/code-help/views/packages.jl answers.
import * as z from 'zod/mini'
import { questionsIn } from '@main/julia/session/question'

const text = z.string()

export const describedModules = z.array(
  z.object({
    title: text,
    names: z.array(
      z.object({
        name: text,
        kind: z.enum(['module', 'function', 'macro', 'type', 'constant', 'variable']),
        exported: z.boolean(),
        owner: text,
        /** Each file counts from the package's folder. */
        places: z.array(z.object({ file: text, line: z.int(), label: text })),
      }),
    ),
  }),
)
export type DescribedModules = z.infer<typeof describedModules>

const question = questionsIn('features/code-help/views/packages.jl')

export const PACKAGE_LIST = {
  ...question('package_list', {}, z.array(z.object({ name: text, uuid: text, entry: text }))),
  isUnhurried: true,
}

export const DESCRIBE_PACKAGE = {
  ...question('describe_package', { name: text, uuid: text }, describedModules),
  isUnhurried: true,
}
