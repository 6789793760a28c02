// Keeps Julia told of the breakpoints. It loads with the first one.
import './debugging.css'
import { throttle } from '@common/platform/async'
import { api } from '@renderer/api'
import { documentFor, useDocuments } from '@renderer/editor/documents'
import { activeRepl, useRepls } from '@renderer/julia/repls/repls'
import { attempt } from '@renderer/workbench/notifications'
import { markBreakpoints } from './marks'
import { lifetime, useDebugged, useDebugging } from './store'

/** While someone types, Julia would read the file again for each key. */
const TYPING_GAP_MS = 400

let lastSent: string | undefined
let sending = Promise.resolve()

function sendBreakpoints(): Promise<void> {
  sendSoon.cancel()
  const { breakpoints, stopsOnErrors } = useDebugging.getState()
  const enabled = breakpoints.filter(({ disabled }) => !disabled)
  const files = [...new Set(enabled.map(({ path }) => path))].map((path) => ({
    path,
    text: documentFor(path)?.model.getValue(),
    breakpoints: enabled
      .filter((each) => each.path === path)
      .map(({ id, line, condition, count, message }) => ({ id, line, condition, count, message })),
  }))
  const wanted = { files, stopsOnErrors: Boolean(stopsOnErrors) }
  if (JSON.stringify(wanted) === lastSent) return sending
  lastSent = JSON.stringify(wanted)
  sending = api.debugging.setBreakpoints(wanted)
  return sending.then(() => useDebugged.setState(({ revision }) => ({ revision: revision + 1 })))
}

const sendSoon = throttle(TYPING_GAP_MS, () => attempt(sendBreakpoints))

type Repls = ReturnType<typeof useRepls.getState>

function dropTemporaryAfterCommand(now: Repls, before: Repls): void {
  const [repl, earlier] = [activeRepl(now), activeRepl(before)]
  if (repl?.id !== earlier?.id || (repl?.commands ?? 0) <= (earlier?.commands ?? 0)) return
  const { breakpoints, stopsOnErrors } = useDebugging.getState()
  if (breakpoints.some(({ temporary }) => temporary))
    useDebugging.setState({ breakpoints: breakpoints.filter(({ temporary }) => !temporary) })
  if (stopsOnErrors === 'once' && !activeRepl()?.suspended) useDebugging.setState({ stopsOnErrors: false })
}

function noteEndOfResumed(now: Repls, before: Repls): void {
  const { resumed } = useDebugged.getState()
  const [running, was] = [now, before].map(({ repls }) => repls.find(({ id }) => id === resumed))
  const hasEnded = running?.state !== 'busy' && (running?.commands !== was?.commands || running?.state !== 'idle')
  if (resumed !== undefined && hasEnded) useDebugged.setState({ resumed: undefined })
}

let isLinked = false

function linkOnce(): void {
  if (isLinked) return
  isLinked = true
  markBreakpoints(sendSoon)
  lifetime.own(
    sendSoon.cancel,
    useDebugging.subscribe(() => attempt(sendBreakpoints)),
    useDocuments.subscribe(sendSoon),
    useRepls.subscribe(dropTemporaryAfterCommand),
    useRepls.subscribe(noteEndOfResumed),
  )
}

/** Resolves once the next command will have the breakpoints as they are now. */
export function linkAndSend(): Promise<void> {
  linkOnce()
  return sendBreakpoints()
}
