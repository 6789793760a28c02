import { create } from 'zustand'
import { plainMessageOf } from '@common/platform/errors'
import type { Tone } from '@renderer/ui/tone'
import { logged } from './log'

export interface Action {
  label: string
  run(): unknown
}

/** A store, such as zustand's. */
interface Watched<State> {
  getState(): State
  subscribe(listener: (state: State) => void): () => void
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

const isTrouble = ({ tone }: Notification): boolean => tone === 'error' || tone === 'warning'

/** The oldest makes way, but small talk never pushes trouble out. */
function withRoom(all: Notification[]): Notification[] {
  const leaving = all.length > MAX_SHOWN && (all.slice(0, -1).find((each) => !isTrouble(each)) ?? all[0])
  return all.filter((each) => each !== leaving)
}

/** Errors, warnings and offers stay until they are dismissed. */
export function notify(tone: Tone, message: string, actions: Action[] = []): Notification {
  const notification = { tone, message, actions }
  useNotifications.setState(
    (all) => withRoom([...all.filter((other) => other.message !== message), notification]),
    true,
  )
  if (!isTrouble(notification) && actions.length === 0) setTimeout(() => dismiss(notification), PASSING_MS)
  else if (tone === 'good') setTimeout(() => dismiss(notification), LINGERING_MS)
  return notification
}

/** Takes a notice away once its cause has gone. */
export function dismissWhen<State>(
  notification: Notification,
  store: Watched<State>,
  isOver: (state: State) => boolean,
): void {
  const check = (state: State): void => void (isOver(state) && dismiss(notification))
  const stops = [
    store.subscribe(check),
    useNotifications.subscribe((all) => all.includes(notification) || stops.forEach((stop) => stop())),
  ]
  check(store.getState())
}

export function reportError(error: unknown): void {
  logged('a command')(error)
  notify('error', plainMessageOf(error))
}

/** Runs something that the user asked for, and shows its failure. */
export function attempt(action: () => unknown): void {
  void (async () => action())().catch(reportError)
}
