import { basename, join } from 'node:path'
import { TrefoilError } from '@common/errors'
import { afterMove, isWithin } from '@common/paths'
import { isFile, isReadOnly } from '../files/entries'
import { explaining } from '../files/fs-errors'
import { realLocation } from '../files/real-location'
import { writeSafely } from '../files/safe-write'
import { decodeText, encodeLike } from '../files/text-file'
import type { Service, ServiceContext } from '../service'
import { workspaceFolder } from '../storage/home'
import { Changes } from './changes'

export function createTimelineService({
  app: { home, versions },
  folder,
  emitter,
}: ServiceContext): Service<'timeline'> {
  const changes = new Changes(join(workspaceFolder(home, folder), 'changes', 'v1'))
  return {
    methods: {
      versions: (path) => versions.list(path),
      read: async ({ path, id }) => (await decodeText(path, await versions.read(path, id))).text,
      async restore({ path, id }) {
        const bytes = await versions.read(path, id)
        if (await isReadOnly(path))
          throw new TrefoilError('failed', `Could not restore ${basename(path)}: it is read-only.`)
        await versions.keep(path, 'restore')
        await explaining('restore', path, writeSafely(path, bytes))
      },
      async keep({ path, text, format, cause }) {
        // Unsaved text may hold characters that its file's encoding lacks.
        const bytes = await encodeLike(Buffer.of(), text, format).catch(() => Buffer.from(text))
        await versions.keep(path, cause, bytes)
      },
      async files() {
        if (folder === null) return []
        const real = await realLocation(folder)
        const paths = (await versions.paths()).filter((path) => isWithin(real, path))
        return Promise.all(
          paths.map(async (path) => ({ path: afterMove(path, real, folder), exists: await isFile(path) })),
        )
      },
      noteStep: ({ id, title, step }) => changes.noteStep(id, title, step),
      change: (id) => changes.read(id),
      forgetChange: (id) => changes.forget(id),
    },
    dispose: versions.changed.on(() => emitter('timeline')('versionsChanged', undefined)),
  }
}
