import { useEffect } from 'react'
import { openFile } from '@renderer/editor/documents'
import { useAnswers } from '@renderer/julia/questions/answers'
import { activeRepl, useRepls } from '@renderer/julia/repls/repls'
import { attempt } from '@renderer/workbench/notifications'
import { revealView } from '@renderer/workbench/views'
import { linkAndSend } from './link'
import { useDebugged } from './store'

/** Asks Julia where it has stopped, and which breakpoints it could not arm. It draws nothing. */
export default function Follower(): null {
  const ask = useAnswers('debugging')
  const revision = useDebugged((state) => state.revision)
  const isResumed = useDebugged((state) => state.resumed !== undefined)
  const isSuspended = useRepls((state) => activeRepl(state)?.suspended !== undefined)
  const commands = useRepls((state) => activeRepl(state)?.commands)

  const stopped = isSuspended ? ask('stop', {}) : undefined
  // Breakpoints that were only restored do not make a new Julia load the debugger.
  const problems = commands || revision > 1 ? ask('problems', { revision }).value : undefined
  const stop = stopped?.isCurrent ? stopped.value : undefined

  useEffect(() => attempt(linkAndSend), [])

  useEffect(() => {
    if (!isSuspended && !isResumed) useDebugged.setState({ stop: undefined })
  }, [isSuspended, isResumed])

  useEffect(() => {
    if (!stop) return
    const before = useDebugged.getState().stop
    useDebugged.setState({ stop })
    const [frame, earlier] = [stop.frames[stop.chosen], before?.frames[before.chosen]]
    if (!before) revealView('Debug')
    // A command at the prompt leaves the editor where the user has put it.
    const hasMoved = frame?.path !== earlier?.path || frame?.line !== earlier?.line
    if (frame && hasMoved) attempt(() => openFile(frame, { focus: false }))
  }, [stop])

  useEffect(() => {
    if (problems || commands === undefined)
      useDebugged.setState({ problems: Object.fromEntries(problems?.map(({ id, problem }) => [id, problem]) ?? []) })
  }, [problems, commands])
  return null
}
