import * as z from 'zod/mini'
import type { RawMessage } from './encoding'
import { MessageSet } from './messages'

const FAILURES = new MessageSet({ failed: { reason: z.string() } })

/** The reason, if this is the message with which a helper or a job gives up. */
export const failureIn = (message: RawMessage): string | undefined =>
  message.name === 'failed' ? FAILURES.check(message).fields.reason : undefined
