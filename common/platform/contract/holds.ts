import * as z from 'zod/mini'
import { label, returns } from './define'

/** One part of a window, such as `repl 2`. Left out, it means all of them. */
const scope = z.optional(label)

/** Work that closing, stopping or restarting would cut short. */
export const holds = {
  methods: {
    /** A sentence for each piece of work that would end. */
    reasons: returns<string[]>().given(scope),
    /** Ends at once whatever was asked to end and is taking its time. */
    kill: returns().given(scope),
  },
  events: {},
}
