import type { Service, ServiceContext } from '../service'
import { ReplSession } from './session'
import type { Sessions } from './sessions'

export function createReplService(context: ServiceContext, sessions: Sessions): Service<'repl'> {
  /** Closed, but perhaps still exiting. */
  const closing = new Set<Promise<void>>()
  let lastId = 0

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
      create({ name, placement }) {
        const created = new ReplSession(context, ++lastId, name, placement)
        sessions.add(created)
        return created.info
      },
      start: ({ id, withoutStartupFile }) => sessions.get(id).start(withoutStartupFile),
      startUnasked: (id) => sessions.get(id).start(false, 'unasked'),
      installJulia: (id) => sessions.get(id).installJulia(),
      setProject: ({ id, project }) => void (sessions.get(id).project = project),
      loadedPackages: (id) => sessions.get(id).loadedPackages(),
      stop: (id) => sessions.get(id).stop(),
      close,
      rename: ({ id, name }) => sessions.get(id).update({ name }),
      // A screen may still speak just after its REPL has closed.
      write: ({ id, data }) => sessions.find(id)?.write(data),
      resize: ({ id, columns, rows }) => sessions.find(id)?.resize(columns, rows),
      acknowledge: ({ id, characters }) => sessions.find(id)?.stream.acknowledge(characters),
      interrupt: ({ id, force }) => sessions.get(id).interrupt(force),
      run: ({ id, request }) => sessions.get(id).run(request),
      resolvePaths: ({ id, paths }) => Promise.all(paths.map((path) => sessions.get(id).resolvePath(path))),
    },
    async dispose() {
      await Promise.all([...closing, ...sessions.all.map(({ info }) => close(info.id))])
    },
  }
}
