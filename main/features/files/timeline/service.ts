import { basename } from 'node:path'
import { filesFeature } from '@common/features/files'
import { TrefoilError } from '@common/platform/errors'
import { afterMove, isWithin } from '@common/platform/paths'
import type { ServiceContext } from '@main/julia/setup/context'
import { isFile, isReadOnly } from '@main/platform/files/entries'
import { explaining } from '@main/platform/files/fs-errors'
import { realLocation } from '@main/platform/files/real-location'
import { writeSafely } from '@main/platform/files/safe-write'
import { decodeText, encodeLike } from '@main/platform/files/text-file'
import { storedFolder, workspaceFolder } from '@main/platform/storage/home'
import type { Service } from '@main/platform/window/context'
import { Changes } from './changes'

export function createTimelineService({
  app: { home, versions },
  folder,
  emitter,
}: ServiceContext): Service<'timeline'> {
  const changes = new Changes(storedFolder(workspaceFolder(home, folder), filesFeature.stored.changes))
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
