import { lstat, rm } from 'node:fs/promises'
import { normalize } from 'node:path'
import { Sequence } from '@common/platform/async'
import { MAX_LISTED_FILES } from '@common/platform/limits'
import { createEntry, listFolder, moveEntry } from '../files/entries'
import { explaining } from '../files/fs-errors'
import { listFirst, listPacked } from '../files/packed-listing'
import { realEntry } from '../files/real-location'
import { readTextFile, saveTextFile } from '../files/text-file'
import { moveToTrash } from '../files/trash'
import { Watcher } from '../files/watcher'
import { ripgrepPaths } from '../processes/ripgrep'
import type { PlatformContext, Service } from '../window/context'

const LISTING_TIMEOUT_MS = 20_000

export function createFilesService({ app, folder, emitter }: PlatformContext): Service<'files'> {
  const watcher = new Watcher((paths) => emitter('files')('changed', paths))
  const saves = new Sequence()

  async function move(from: string, to: string): Promise<void> {
    const [source, stats] = await Promise.all([realEntry(from), lstat(from)])
    await watcher.without(from, () => moveEntry(from, to))
    void app.versions.followMove(source, await realEntry(to), stats.isDirectory())
  }

  return {
    methods: {
      list: (path) => explaining('read', path, listFolder(path)),
      listFirst: (path) => explaining('read', path, listFirst(path)),
      listPacked: (path) => explaining('read', path, listPacked(path)),
      listProject: () =>
        folder === null
          ? { paths: [], truncated: false }
          : ripgrepPaths({ folder, args: ['--files'], limit: MAX_LISTED_FILES, timeoutMs: LISTING_TIMEOUT_MS }),
      read: ({ path, encoding }) => explaining('open', path, readTextFile(path, encoding)),
      save({ cause = 'save', ...request }) {
        const keep = (old?: Buffer): Promise<void> => app.versions.keep(request.path, cause, old)
        return saves.add(() => explaining('save', request.path, saveTextFile(request, keep)))
      },
      create: ({ path, isFolder }) => explaining('create', path, createEntry(path, isFolder)),
      move: ({ from, to }) => explaining('move', from, move(normalize(from), normalize(to))),
      trash: (path) =>
        explaining(
          'delete',
          path,
          watcher.without(path, () => moveToTrash(path, app.trashItem)),
        ),
      async deletePermanently(path) {
        await app.versions.keep(path, 'delete')
        await explaining('delete', path, rm(path, { recursive: true }))
      },
      watch: ({ owner, paths }) => watcher.watch(owner, paths),
    },
    async dispose() {
      await Promise.all([watcher.dispose(), saves.settled()])
    },
  }
}
