import { lstat, mkdir, rename, rm, writeFile } from 'node:fs/promises'
import { homedir } from 'node:os'
import { basename, join } from 'node:path'
import { TrefoilError } from '@common/platform/errors'
import { errnoOf, unlessMissing } from './fs-errors'

/** The freedesktop.org home trash, for Linux systems with no desktop tool to do it. */
async function moveToHomeTrash(path: string): Promise<void> {
  const trash = join(process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'Trash')
  await Promise.all(['files', 'info'].map((part) => mkdir(join(trash, part), { recursive: true, mode: 0o700 })))
  const localTime = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 19)
  const record = `[Trash Info]\nPath=${path.split('/').map(encodeURIComponent).join('/')}\nDeletionDate=${localTime}\n`
  for (let copy = 1; ; copy++) {
    const name = copy === 1 ? basename(path) : `${basename(path)}.${copy}`
    const info = join(trash, 'info', `${name}.trashinfo`)
    if (await unlessMissing(lstat(join(trash, 'files', name)))) continue
    try {
      await writeFile(info, record, { flag: 'wx' })
      return await rename(path, join(trash, 'files', name))
    } catch (error) {
      if (errnoOf(error) === 'EEXIST') continue
      await rm(info, { force: true })
      throw error
    }
  }
}

export async function moveToTrash(path: string, desktopTrash: (path: string) => Promise<void>): Promise<void> {
  await lstat(path)
  try {
    await desktopTrash(path).catch((error: unknown) => {
      if (process.platform !== 'linux') throw error
      return moveToHomeTrash(path)
    })
  } catch (error) {
    throw new TrefoilError('no-trash', `${basename(path)} could not be moved to the trash.`, error)
  }
}
