import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { backup, type Backup } from '@common/platform/contract/backups'
import { unlessMissing } from '../files/fs-errors'
import { nameFor, workspaceFolder } from '../storage/home'
import { StoredFile } from '../storage/stored-file'
import type { PlatformWindow, Service } from '../window/context'

const FORMAT = { version: 1, schema: backup }

const backupFolder = (home: string, project: string | null): string => join(workspaceFolder(home, project), 'backups')

async function backupNames(folder: string): Promise<string[]> {
  return ((await unlessMissing(readdir(folder))) ?? []).filter((name) => name.endsWith('.json'))
}

export async function hasBackups(home: string, project: string | null): Promise<boolean> {
  return (await backupNames(backupFolder(home, project))).length > 0
}

export function createBackupsService({ app, folder }: PlatformWindow): Service<'backups'> {
  const root = backupFolder(app.home, folder)
  // One object for each file, so that its writes and its removal keep their order.
  const files = new Map<string, StoredFile<Backup>>()
  const fileNamed = (name: string): StoredFile<Backup> => {
    const file = files.get(name) ?? new StoredFile(join(root, name), FORMAT, app.notices)
    files.set(name, file)
    return file
  }
  const fileFor = (key: string): StoredFile<Backup> => fileNamed(`${nameFor(key)}.json`)

  return {
    methods: {
      async list() {
        const backups = await Promise.all((await backupNames(root)).map((name) => fileNamed(name).read()))
        return backups.filter((found) => found !== undefined)
      },
      put: (unsaved) => fileFor(unsaved.key).write(unsaved),
      remove: (key) => fileFor(key).remove(),
    },
    async dispose() {
      await Promise.all([...files.values()].map((file) => file.settled()))
    },
  }
}
