import type { DebuggedFile } from '@common/features/debugging/contract'
import type { ReplSession } from '@main/julia/session/session'
import { sessionsOf } from '@main/julia/session/sessions'
import type { ServiceContext } from '@main/julia/setup/context'
import type { Service } from '@main/platform/window/context'
import { FlagFiles } from './pausing'
import { CHOOSE_FRAME, PROBLEMS, SET_BREAKPOINTS, STOP } from './questions'

export function createDebuggingService(context: ServiceContext): Service<'debugging'> {
  const sessions = sessionsOf(context)
  const flags = new FlagFiles()
  let wanted: { files: DebuggedFile[]; stopsOnErrors: boolean } = { files: [], stopsOnErrors: false }
  const isNeeded = (): boolean => wanted.stopsOnErrors || wanted.files.length > 0

  function tell(session: ReplSession): void {
    const files = wanted.files.map(({ breakpoints, ...file }) => ({
      ...file,
      breakpoints: breakpoints.map(({ id, line, condition = '', count = 0, message = '' }) => ({
        id,
        line,
        condition,
        count,
        message,
      })),
    }))
    const fields = { files, stops_on_errors: wanted.stopsOnErrors, flags_file: flags.pathFor(session.info.id) }
    session.order(SET_BREAKPOINTS, fields)
    if (!isNeeded()) session.dropOrder(SET_BREAKPOINTS)
  }
  const stopListening = sessions.added.on((session) => void (isNeeded() && tell(session)))

  return {
    methods: {
      setBreakpoints(given) {
        wanted = given
        sessions.all.forEach(tell)
      },
      problems: ({ repl, ticket }) => sessions.get(repl).ask(ticket, PROBLEMS, {}),
      stop: ({ repl, ticket }) => sessions.get(repl).ask(ticket, STOP, {}),
      chooseFrame: async ({ repl, ticket, index }) =>
        void (await sessions.get(repl).ask(ticket, CHOOSE_FRAME, { index })),
      pause: (repl) => flags.raiseAll(repl, sessions.get(repl).node),
    },
    dispose: () => (stopListening(), flags.dispose()),
  }
}
