import * as z from 'zod/mini'
import type { Version } from '@common/platform/change-causes'
import { absolutePath, event, label, nothing, returns, text } from '@common/platform/contract/define'
import { cause, textFormat } from '@common/platform/contract/files'

/** One file's part in a change. Null stands for no file. */
export const step = z.object({ path: absolutePath, before: z.nullable(text), after: z.nullable(text) })
export type Step = z.infer<typeof step>

export interface Change {
  id: string
  title: string
  time: number
  steps: Step[]
}

const version = z.object({ path: absolutePath, id: label })
const changeId = label.check(z.regex(/^\d+-\w+$/))

/** Local history: the earlier versions of files, and the changes to many files that can be undone. */
export const timeline = {
  methods: {
    /** The newest comes first. */
    versions: returns<Version[]>().given(absolutePath),
    read: returns<string>().given(version),
    /** Puts the version's very bytes back, and keeps what was there. */
    restore: returns().given(version),
    /** Keeps text that is not on disk, before it is changed or dropped. */
    keep: returns().given(z.object({ path: absolutePath, text, format: textFormat, cause })),
    /** The project's files that have versions, deleted ones too. */
    files: returns<{ path: string; exists: boolean }[]>().given(nothing),
    /** Notes a step before it is taken, so that a change that is cut off can be undone too. */
    noteStep: returns().given(z.object({ id: changeId, title: label, step })),
    /** With no id, the latest. */
    change: returns<Change | null>().given(z.optional(changeId)),
    forgetChange: returns().given(changeId),
  },
  events: {
    versionsChanged: event(),
  },
}
