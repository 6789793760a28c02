import * as z from 'zod/mini'
import { absolutePath, event, label, nothing, returns } from '@common/platform/contract/define'
import type { Conflict } from './conflict'
import type { Difference, Environment } from './model'
import type { Listed } from './search'

const word = label.check(z.regex(/^[^\0]+$/))
const optional = z.optional(word)
const packageSpec = z.object({
  name: optional,
  uuid: optional,
  version: optional,
  rev: optional,
  url: optional,
  path: optional,
  subdir: optional,
})
export type PackageSpec = z.infer<typeof packageSpec>

/** Sets one key of the project file, or with null removes it. */
const projectEdit = z.object({
  table: z.enum(['deps', 'compat', 'sources', 'weakdeps', 'extensions', 'workspace', 'targets', 'extras']),
  key: word,
  value: z.nullable(z.union([label, z.array(label), z.record(label, label)])),
})
export type ProjectEdit = z.infer<typeof projectEdit>

/** A state to compare or restore: the id of a history entry, `HEAD` for git's, or `now`. */
const point = label

const operation = z.union([
  z.object({
    kind: z.literal('packages'),
    verb: z.enum(['add', 'develop', 'remove', 'update', 'pin', 'free', 'build']),
    specs: z.array(packageSpec),
  }),
  z.object({
    kind: z.enum(['resolve', 'recreate', 'instantiate', 'precompile', 'update-registries', 'load-times', 'convert']),
  }),
  z.object({ kind: z.literal('add-registry'), registry: word }),
  z.object({ kind: z.literal('edit'), title: label, edits: z.array(projectEdit) }),
  z.object({ kind: z.literal('version-manifest'), minor: label.check(z.regex(/^\d+\.\d+$/)) }),
  z.object({ kind: z.literal('restore'), point }),
])
export type Operation = z.infer<typeof operation>

export interface LoadTime {
  name: string
  /** Null where it failed to load. */
  seconds: number | null
}

export type OperationOutcome =
  /** Nothing has been touched yet. */
  | { kind: 'preview'; difference: Difference }
  | { kind: 'done'; loadTimes?: LoadTime[] }
  | { kind: 'cancelled' }
  | { kind: 'failed'; message: string; conflict: Conflict | null }

export interface KnownEnvironment {
  folder: string
  group: 'project' | 'shared' | 'recent'
  readOnly: boolean
}

export interface HistoryEntry {
  id: string
  time: number
  title: string
  command: string | null
  summary: string
}

export interface Upgrade {
  newest: string
  /** Why the newest is not in use, where that can be told. */
  heldBackBy: string[]
}

const folder = absolutePath

export const environments = {
  methods: {
    list: returns<{ known: KnownEnvironment[]; launch: string; shared: string | null }>().given(nothing),
    /** Reads the files. With `recordAs`, a change since the last history entry is recorded under that title. */
    read: returns<Environment>().given(z.object({ folder, recordAs: z.optional(label) })),
    /** Makes an empty environment, or a copy of `from`, and returns its folder. With no `place` it is temporary. */
    create: returns<string>().given(z.object({ place: z.optional(word), from: z.optional(folder) })),
    noteUse: returns().given(folder),
    /** One at a time. What would change the files comes back as a preview. */
    perform: returns<OperationOutcome>().given(z.object({ folder, operation })),
    /** Cancels the operation, or discards its preview. */
    cancel: returns().given(nothing),
    /** Writes what was last previewed, and returns the history entry from before it. */
    apply: returns<string>().given(nothing),
    /** `undoPoint` is the entry from before the last change that has not been undone. */
    history: returns<{ entries: HistoryEntry[]; undoPoint: string | null; hasHead: boolean }>().given(folder),
    compare: returns<Difference>().given(z.object({ folder, from: point, to: point })),
    available: returns<{ packages: Listed[]; registries: string[]; problems: string[] }>().given(nothing),
    /** Newest first, without yanked ones. */
    versions: returns<string[]>().given(label),
    /** By UUID, for each package that a registry knows. */
    upgrades: returns<Record<string, Upgrade>>().given(folder),
    readme: returns<string | null>().given(folder),
  },
  events: { output: event<string>() },
}
