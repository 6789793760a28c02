import * as z from 'zod/mini'
import { count, event, label, nothing, returns, text } from './define'

export interface Ending {
  /** Null after a signal. */
  exitCode: number | null
  /** Such as "Exit code 2" or "Stopped". */
  summary: string
  seconds: number
  /** By the user. */
  stopped: boolean
}

export interface TerminalInfo {
  id: number
  title: string
  ending?: Ending
  /** The address at which a notebook's server answers. */
  url?: string
}

const dimension = z.int().check(z.gte(1), z.lte(10_000))
const id = count

/** Programs on a terminal other than the REPL: scripts, shells, test runs, git and notebooks. */
export const terminals = {
  methods: {
    attach: returns<{ info: TerminalInfo; output: string }[]>().given(nothing),
    /** The user's shell, with the project's Julia and variables. */
    openShell: returns<number>().given(nothing),
    write: returns().given(z.object({ id, data: text })),
    resize: returns().given(z.object({ id, columns: dimension, rows: dimension })),
    acknowledge: returns().given(z.object({ id, characters: count })),
    resolvePaths: returns<(string | null)[]>().given(z.object({ id, paths: z.array(label).check(z.maxLength(1000)) })),
    stop: returns().given(id),
    close: returns().given(id),
  },
  events: {
    /** `show` is set once, for a terminal that should come into view. */
    changed: event<{ info: TerminalInfo; show?: 'reveal' | 'focus' }>(),
    output: event<{ id: number; data: string }>(),
    closed: event<number>(),
  },
}
