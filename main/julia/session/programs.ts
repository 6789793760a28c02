// Runs a script or tests in a REPL that starts for them and ends with them.
import type { Ending } from '@common/platform/contract/terminals'
import { TrefoilError } from '@common/platform/errors'
import { endingOf } from '@main/platform/window/terminals'
import type { ServiceContext } from '../setup/context'
import type { ProgramStart } from './repl-command'
import { typedRequest } from './run-message'
import { ReplSession } from './session'
import { sessionsOf } from './sessions'

export interface Program extends ProgramStart {
  title: string
  /** Printed first, to say what is being run. */
  heading: string
  /** It ends by calling `exit`. */
  code: string
  signal?: AbortSignal
}

/** One that has finished is used again, as a terminal is. */
function sessionFor(context: ServiceContext, name: string): ReplSession {
  const sessions = sessionsOf(context)
  const finished = sessions.all.find(({ info }) => info.isProgram && info.state === 'exited')
  finished?.update({ name })
  return finished ?? sessions.add((id) => new ReplSession(context, id, name))
}

export async function runProgram(context: ServiceContext, program: Program): Promise<Ending> {
  const { title, heading, code, signal } = program
  const startedAt = performance.now()
  context.app.trust.grant(context.folder)
  const session = sessionFor(context, `Debug: ${title}`)
  void session.start(false, program)
  context.emitter('repl')('opened', session.info)
  const { launch } = session.info
  const isOwn = (): boolean => session.info.launch === launch
  const stop = (): void => void (isOwn() && session.stop())
  signal?.addEventListener('abort', stop)
  if (signal?.aborted) stop()
  try {
    const outcome = signal?.aborted ? undefined : await session.run(typedRequest(code), heading)
    if (outcome?.kind === 'pasted') {
      stop()
      throw new TrefoilError('failed', 'Trefoil could not link up with this Julia, so it cannot be debugged.')
    }
    if (outcome && outcome.kind !== 'cancelled' && session.info.state !== 'exited')
      await session.run(typedRequest('exit(1)'), '')
    const exit = isOwn() ? session.exit : undefined
    if (!exit && isOwn() && (session.info.crashed || session.info.state === 'no-julia'))
      throw new TrefoilError('failed', session.info.reason ?? 'Julia could not start.')
    const seconds = (performance.now() - startedAt) / 1000
    return endingOf(exit ?? { exitCode: 1 }, seconds, !exit || outcome?.kind === 'interrupted')
  } finally {
    signal?.removeEventListener('abort', stop)
  }
}
