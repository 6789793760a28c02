// How a client and `trefoil serve` begin and end a conversation. In between, a Channel carries
// [id, service, method, input] one way, and [id, reply] or [service, event, payload] the other.

/** The server's first frame, as JSON. A `session` other than the one asked for is a new one. */
export interface Greeting {
  session: string
  received: number
  /** The machine's own name, which tells one login node from another. */
  machine: string
}

/** WebSocket close codes. A client does not come back by itself after those of 4000 and up. */
export const CLOSE = { leaving: 1000, navigated: 1001, badFrame: 4000, refused: 4001, replaced: 4002, stopped: 4003 }

export const BEAT_MS = 5000
/** A link that has said nothing for this long is taken for cut. */
export const SILENCE_MS = 20_000
