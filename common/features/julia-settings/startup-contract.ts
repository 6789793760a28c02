import * as z from 'zod/mini'
import { count, label, nothing, returns } from '@common/platform/contract/define'
import type { StartupEntry } from './startup-entries'

const entryChange = z.object({
  kind: z.enum(['package', 'variable', 'activate']),
  name: label,
  /** Null turns the entry off. */
  scope: z.nullable(z.enum(['repl', 'always'])),
  value: z.optional(label),
})
export type EntryChange = z.infer<typeof entryChange>

export interface StartupFile {
  path: string
  exists: boolean
  entries: StartupEntry[]
  /** Why the entries cannot be switched. */
  problem: string | null
  /** Earlier contents, newest first. */
  versions: { time: number; text: string }[]
}

/** The user's startup.jl, in the first depot. */
export const startup = {
  methods: {
    read: returns<StartupFile>().given(nothing),
    /** Makes the file and its folder where they are missing, and returns its path. */
    create: returns<string>().given(nothing),
    change: returns().given(entryChange),
    restore: returns().given(count),
  },
  events: {},
}
