import * as z from 'zod/mini'
import type { Difference } from '@common/features/environments'
import { absolutePath, label, nothing, returns, text } from '@common/platform/contract/define'

export interface GitChange {
  path: string
  /** Its path from the top of the work tree, with `/`. */
  name: string
  /** Where it was renamed from. */
  from?: string
  /** Git's letter for it, such as M, A, D or R. `?` is untracked, and `U` in conflict. */
  staged?: string
  unstaged?: string
}

export interface GitStatus {
  root: string
  /** Null where HEAD is detached. */
  branch: string | null
  /** Null before the first commit. */
  commit: string | null
  upstream: string | null
  ahead: number
  behind: number
  changes: GitChange[]
  truncated: boolean
  /** Files that change when any of this does. */
  watched: string[]
}

export interface GitDiff {
  before: string
  after: string
  /** For a manifest. */
  packages?: Difference
}

/** The folders of the environments whose files it has changed. */
type Moved = { environments: string[] }

const paths = z.array(absolutePath)
const branch = label.check(z.regex(/^[^-\0][^\0]*$/))

export const git = {
  methods: {
    // These run nothing that a repository's configuration names.
    /** Null outside a repository. */
    status: returns<GitStatus | null>().given(nothing),
    /** The staged text of a file, or null if it has none. */
    stagedText: returns<string | null>().given(absolutePath),
    diff: returns<GitDiff>().given(
      z.object({ path: absolutePath, from: z.optional(absolutePath), staged: z.boolean() }),
    ),
    branches: returns<{ name: string; isRemote: boolean }[]>().given(nothing),

    // These run hooks and filters, as in a terminal.
    initialise: returns().given(nothing),
    stage: returns().given(paths),
    unstage: returns().given(paths),
    commit: returns().given(text),
    switchTo: returns<Moved>().given(z.object({ branch, how: z.enum(['existing', 'remote', 'new']) })),
    pull: returns<Moved>().given(nothing),
    push: returns().given(nothing),
  },
  events: {},
}
