import * as z from 'zod/mini'
import { event, nothing, returns } from '@common/platform/contract/define'
import { merged } from './declarations'

/** How a window was left. */
export const workspaceState = z.partial(z.object(merged('windowState')))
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
    /** Trouble with stored files that the user has not been told of yet. */
    takeNotices: returns<string[]>().given(nothing),
  },
  events: {
    noticesWaiting: event(),
    trusted: event(),
  },
}
