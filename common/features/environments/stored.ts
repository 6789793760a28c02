import * as z from 'zod/mini'

export const HASH = /^[\da-f]{64}$/
/** The hash of each file's bytes, by path. */
const hashes = z.record(z.string(), z.string().check(z.regex(HASH)))
export const entry = z.object({
  id: z.string(),
  time: z.number(),
  title: z.string(),
  command: z.nullable(z.string()),
  summary: z.string(),
  files: hashes,
  /** The point that it went back to. */
  restored: z.optional(z.string()),
  /** Where the manifest was, or would have been. */
  manifestFolder: z.optional(z.string()),
})

export const stored = {
  /** `writing` names the files of a write that has begun and not ended. */
  history: {
    name: 'history.json',
    version: 1,
    schema: z.object({ entries: z.array(entry), writing: z.optional(hashes) }),
  },
  recent: { name: 'recent.json', version: 1, schema: z.object({ recent: z.array(z.string()) }) },
}
