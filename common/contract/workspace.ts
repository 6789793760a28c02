import * as z from 'zod/mini'
import { absolutePath, count, event, label, nothing, returns } from './define'

const pane = z.object({ size: z.number(), visible: z.boolean(), view: z.optional(label) })

const tab = z.object({
  /** `file`, or the kind of a page such as `preferences`. */
  kind: label,
  key: label,
  line: z.optional(count),
  column: z.optional(count),
  scrollTop: z.optional(z.number()),
})

/** How a window was left. Each feature owns one key. */
export const workspaceState = z.partial(
  z.object({
    panes: z.record(label, pane),
    editors: z.object({
      groups: z.array(z.object({ tabs: z.array(tab), active: count, size: z.optional(z.number()) })),
      active: count,
    }),
    expandedFolders: z.array(absolutePath),
    testOnSave: z.boolean(),
    replNames: z.array(label),
    moduleOverrides: z.record(label, label),
  }),
)
export type WorkspaceState = z.infer<typeof workspaceState>

export interface WorkspaceInfo {
  folder: string | null
  /** The same with its links resolved, as Julia's `pwd()` gives it. */
  realFolder?: string
  userHome: string
  state: WorkspaceState
}

export const workspace = {
  methods: {
    describe: returns<WorkspaceInfo>().given(nothing),
    saveState: returns().given(workspaceState),
    /** Lets the folder's code run from now on. */
    trust: returns().given(nothing),
    /** Why the project's own settings are not in force, if it has any that are not. */
    settingsNotice: returns<string | null>().given(nothing),
    /** Trouble with stored files that the user has not been told of yet. */
    takeNotices: returns<string[]>().given(nothing),
  },
  events: {
    noticesWaiting: event(),
    trusted: event(),
  },
}
