import * as z from 'zod/mini'
import { label, nothing, returns } from './define'

export interface LogTail {
  machine: string
  path: string
  lines: string[]
}

export const log = {
  methods: {
    /** An error in the page. */
    write: returns().given(z.object({ doing: label, name: label, message: label, stack: label })),
    /** This computer's log, and for a window on an SSH host that host's too. */
    read: returns<LogTail[]>().given(nothing),
  },
  events: {},
}
