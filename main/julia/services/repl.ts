import * as z from 'zod/mini'
import type { Service } from '@main/platform/window/context'
import { questionsIn } from '../session/question'
import { ReplSession } from '../session/session'
import { sessionsOf } from '../session/sessions'
import type { ServiceContext } from '../setup/context'

const PERMIT = questionsIn('views/tools.jl')('permit', { calls: z.enum(['once', 'repeat']) }, z.null())

/** A terminal's own answers to a program begin with Escape. So does a paste. */
const isTyping = (data: string): boolean => !data.startsWith('\x1b') || data.startsWith('\x1b[200~')

export function createReplService(context: ServiceContext): Service<'repl'> {
  const sessions = sessionsOf(context)
  /** Closed, but perhaps still exiting. */
  const closing = new Set<Promise<void>>()
  const trust = (): void => context.app.trust.grant(context.folder)

  async function close(id: number): Promise<void> {
    const stopped = sessions.get(id).close()
    sessions.remove(id)
    closing.add(stopped)
    await stopped
    closing.delete(stopped)
  }

  return {
    methods: {
      attach: () => sessions.all.map(({ info, stream }) => ({ info, output: stream.replay() })),
      create: ({ name, placement }) => sessions.add((id) => new ReplSession(context, id, name, placement)).info,
      start({ id, withoutStartupFile }) {
        const started = sessions.get(id).start(withoutStartupFile)
        if (!withoutStartupFile) trust()
        return started
      },
      startUnasked: (id) => sessions.get(id).start(),
      installJulia: (id) => sessions.get(id).installJulia(),
      setProject: ({ id, project }) => void (sessions.get(id).project = project),
      loadedPackages: (id) => sessions.get(id).loadedPackages(),
      stop: (id) => sessions.get(id).stop(),
      close,
      rename: ({ id, name }) => sessions.get(id).update({ name }),
      // A screen may still speak just after its REPL has closed.
      write({ id, data }) {
        if (isTyping(data)) trust()
        sessions.find(id)?.write(data)
      },
      resize: ({ id, columns, rows }) => sessions.find(id)?.resize(columns, rows),
      acknowledge: ({ id, characters }) => sessions.find(id)?.stream.acknowledge(characters),
      interrupt: ({ id, force }) => sessions.get(id).interrupt(force),
      run: ({ id, request }) => (trust(), sessions.get(id).run(request)),
      resume: ({ id, how }) => sessions.get(id).resume(how),
      permit: async ({ repl, ticket, calls }) => void (await sessions.get(repl).ask(ticket, PERMIT, { calls })),
      withdraw: ({ repl, ticket }) => sessions.find(repl)?.withdraw(ticket),
      resolvePaths: ({ id, paths }) => Promise.all(paths.map((path) => sessions.get(id).resolvePath(path))),
    },
    async dispose() {
      await Promise.all([...closing, ...sessions.all.map(({ info }) => close(info.id))])
    },
  }
}
