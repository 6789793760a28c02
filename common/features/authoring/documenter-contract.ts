import * as z from 'zod/mini'
import type { DocNode } from '@common/julia/doc-nodes'
import { absolutePath, count, nothing, returns, text } from '@common/platform/contract/define'
import type { FileChange } from '@common/platform/file-change'

export interface DoctestStep {
  code: string
  expected: string
  actual: string
  passed: boolean
}

/** Where Documenter should be added, or instantiated where it is only listed. */
export type Missing = { missing: { environment: string; isListed: boolean } }

export const documenter = {
  methods: {
    /** Julia's own reading of Markdown. Nothing in it is evaluated. */
    parse: returns<DocNode[]>().given(text),
    /** Runs the block at a line of a saved file, in a new process. It needs no package. */
    runDoctest: returns<DoctestStep[]>().given(z.object({ path: absolutePath, line: count })),
    cancelDoctest: returns().given(nothing),
    /** The folder of the pages that were last built. */
    site: returns<string | null>().given(nothing),

    // Through Documenter, in a terminal.
    build: returns<Missing | { succeeded: boolean }>().given(nothing),
    doctestAll: returns<Missing | { succeeded: boolean }>().given(nothing),
    /** Works on a copy, and changes nothing. */
    fixDoctests: returns<Missing | { succeeded: boolean; changes: FileChange[] }>().given(nothing),
  },
  events: {},
}
