import * as z from 'zod/mini'
import type { FileHits } from '@common/features/code-help'
import { absolutePath, count, event, label, nothing, returns, text } from '@common/platform/contract/define'

const plain = label.check(z.regex(/^[^\0]*$/))

const query = z.object({
  pattern: plain.check(z.minLength(1)),
  isRegex: z.boolean(),
  matchCase: z.boolean(),
  wholeWord: z.boolean(),
  /** Separated by commas. One that starts with `!` excludes. */
  globs: plain,
  /** Also searches what .gitignore and .ignore exclude. */
  withIgnored: z.boolean(),
  replacement: z.optional(plain),
})
export type Query = z.infer<typeof query>

export const search = {
  methods: {
    /** Ends any search in progress. Hits come as events. `unsaved` stands in for those files. */
    run: returns<{ truncated: boolean }>().given(
      z.object({ id: count, query, unsaved: z.array(z.object({ path: absolutePath, text })) }),
    ),
    cancel: returns().given(nothing),
  },
  events: {
    /** A call's reply can overtake its events, so the last one says that it is. */
    found: event<{ id: number; files: FileHits[]; isLast: boolean }>(),
  },
}
