import { create } from 'zustand'
import { messageOf } from '@common/errors'
import type { Tone } from '../ui/tone'

export interface Action {
  label: string
  run(): unknown
}

export interface Notification {
  tone: Tone
  message: string
  actions: Action[]
}

const PASSING_MS = 6000
/** For news of a success that comes with an Undo. */
const LINGERING_MS = 60_000
const MAX_SHOWN = 4

export const useNotifications = create<Notification[]>(() => [])

export function dismiss(notification: Notification): void {
  useNotifications.setState((all) => all.filter((other) => other !== notification), true)
}

/** Errors, warnings and offers stay until they are dismissed. */
export function notify(tone: Tone, message: string, actions: Action[] = []): Notification {
  const notification = { tone, message, actions }
  useNotifications.setState(
    (all) => [...all.filter((other) => other.message !== message), notification].slice(-MAX_SHOWN),
    true,
  )
  if (tone !== 'error' && tone !== 'warning' && actions.length === 0)
    setTimeout(() => dismiss(notification), PASSING_MS)
  else if (tone === 'good') setTimeout(() => dismiss(notification), LINGERING_MS)
  return notification
}

export function reportError(error: unknown): void {
  notify('error', messageOf(error))
}

/** Runs something that the user asked for, and shows its failure. */
export function attempt(action: () => unknown): void {
  void (async () => action())().catch(reportError)
}
