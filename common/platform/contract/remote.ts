import * as z from 'zod/mini'
import { count, event, label, nothing, returns } from './define'

export type LinkPhase = 'connecting' | 'connected' | 'reconnecting' | 'failed' | 'replaced'

export interface Prompt {
  id: number
  text: string
  kind: 'secret' | 'yes-no' | 'notice'
}

export interface LinkState {
  kind: 'ssh' | 'browser'
  host: string
  /** The host's own name for itself. */
  machine?: string
  phase: LinkPhase
  /** What is being done to connect. */
  step?: string
  problem?: string
  prompt?: Prompt
}

/** The window's link to services on another machine. The client answers these itself. */
export const remote = {
  methods: {
    /** Those that the user's SSH configuration names. */
    hosts: returns<{ name: string; detail: string }[]>().given(nothing),
    /** Null where the services are the window's own. */
    link: returns<LinkState | null>().given(nothing),
    /** Null declines. */
    answer: returns().given(z.object({ id: count, text: z.nullable(label) })),
    reconnect: returns().given(nothing),
    /** Ends the server, with its REPLs and terminals. */
    stopServer: returns().given(nothing),
  },
  events: {
    changed: event<LinkState>(),
    /** The server no longer knows this page, which must load again. */
    renewed: event(),
  },
}
