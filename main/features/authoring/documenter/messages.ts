// What passes between this feature and bridge/src/features/authoring.
import * as z from 'zod/mini'
import { docNodes } from '@common/julia/doc-nodes'
import { helperQuestion } from '@main/julia/helper/question'
import { JobScript } from '@main/julia/jobs/script'

const text = z.string()

export const askMarkdown = helperQuestion('markdown', { asked: { text }, answered: { nodes: docNodes } })

const block = z.object({
  options: text,
  steps: z.array(z.object({ code: text, expected: text, is_shown: z.boolean() })),
})

/** Runs one block, after the `@meta` blocks that hold for it and the `earlier` blocks of its name. */
export const DOCTEST = new JobScript('features/authoring/doctest.jl', {
  request: {
    package: z.nullable(text),
    /** The path of docs/make.jl, if there is one. */
    make: z.nullable(text),
    is_docstring: z.boolean(),
    metas: z.array(text),
    earlier: z.array(block),
    block,
  },
  reports: { step: { actual: text, passed: z.boolean() } },
})

/** Runs every doctest. After fixing, `quiet` says that Documenter had no complaint. */
export const DOCUMENTER = new JobScript('features/authoring/documenter.jl', {
  request: { package: z.nullable(text), docs: text, fix: z.boolean() },
  reports: { quiet: {} },
})
