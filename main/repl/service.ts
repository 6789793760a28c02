import { TrefoilError } from '@common/errors'
import type { Service, ServiceContext } from '../service'
import { ReplSession } from './session'

export function createReplService(context: ServiceContext): Service<'repl'> {
  const sessions = new Map<number, ReplSession>()
  /** Closed, but perhaps still exiting. */
  const closing = new Set<Promise<void>>()
  let lastId = 0

  function session(id: number): ReplSession {
    const found = sessions.get(id)
    if (!found) throw new TrefoilError('not-found', 'That REPL has been closed.')
    return found
  }

  async function close(id: number): Promise<void> {
    const stopped = session(id).stop()
    sessions.delete(id)
    closing.add(stopped)
    await stopped
    closing.delete(stopped)
  }

  return {
    methods: {
      attach: () => [...sessions.values()].map(({ info, stream }) => ({ info, output: stream.replay() })),
      create({ name }) {
        const created = new ReplSession(context, ++lastId, name)
        sessions.set(lastId, created)
        return created.info
      },
      start: ({ id, withoutStartupFile }) => session(id).start(withoutStartupFile),
      installJulia: (id) => session(id).installJulia(),
      setProject: ({ id, project }) => void (session(id).project = project),
      loadedPackages: (id) => session(id).loadedPackages(),
      stop: (id) => session(id).stop(),
      close,
      rename: ({ id, name }) => session(id).update({ name }),
      // A screen may still speak just after its REPL has closed.
      write: ({ id, data }) => sessions.get(id)?.write(data),
      resize: ({ id, columns, rows }) => sessions.get(id)?.resize(columns, rows),
      acknowledge: ({ id, characters }) => sessions.get(id)?.stream.acknowledge(characters),
      interrupt: ({ id, force }) => session(id).interrupt(force),
      run: ({ id, request }) => session(id).run(request),
      resolvePaths: ({ id, paths }) => Promise.all(paths.map((path) => session(id).resolvePath(path))),
    },
    async dispose() {
      await Promise.all([...closing, ...[...sessions.keys()].map(close)])
    },
  }
}
