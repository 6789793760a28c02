import { stat } from 'node:fs/promises'
import { namesByKind } from './entries'

/** A smaller listing is simply made again, which no coarse clock can fool. */
const WORTH_KEEPING_LENGTH = 100_000

interface Packed {
  names: string
  folders: number
}

async function pack(path: string): Promise<Packed> {
  const { folders, files } = await namesByKind(path)
  return { names: folders.concat(files).join('/'), folders: folders.length }
}

/** Begins on the project's own folder at once, so that a huge one is listed while the page loads. */
export function packedLister(project: string | null): (path: string) => Promise<Packed> {
  const begin = async (path: string) => ({ changedAt: (await stat(path)).ctimeMs, packed: await pack(path) })
  let early = project === null ? undefined : begin(project).catch(() => undefined)
  return async (path) => {
    const ahead = path === project ? await early : undefined
    if (ahead) early = undefined
    const isUsable = ahead && ahead.packed.names.length > WORTH_KEEPING_LENGTH
    return isUsable && (await stat(path)).ctimeMs === ahead.changedAt ? ahead.packed : pack(path)
  }
}
