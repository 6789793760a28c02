// What must be different in a depot's copy, for it to mean the same in its new place.
import { readFile, readlink } from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { isWithin } from '@common/platform/paths'
import { rewritePaths } from '@main/features/environments'
import { MANIFEST_NAME, PROJECT_NAME } from '@main/julia/project/locate'
import { namesOf, trailTo } from '@main/platform/files/identity'
import { realLocation } from '@main/platform/files/real-location'

/** juliaup keeps Julia itself here, and looks nowhere else. */
export const NOT_MOVED = ['juliaup']
/** Manifests name developed packages by their full paths. */
export const NOT_DELETED = [...NOT_MOVED, 'dev']

export interface Move {
  /** Both places, as Julia is told them. */
  from: string
  to: string
  /** The real path of `from`. */
  source: string
}

const isInside = (depot: string, path: string, except: string[]): boolean =>
  isWithin(depot, path) && !except.some((name) => isWithin(join(depot, name), path))

/** Whether a relative path never leaves what is moved, not even to come back. */
function staysInside(depot: string, folder: string, path: string): boolean {
  let at = folder
  return namesOf(path).every((name) => isInside(depot, (at = join(at, name)), NOT_MOVED))
}

/** What the copy of the link at `entry` must say. */
export async function movedLink({ source }: Move, entry: string): Promise<string> {
  const folder = dirname(join(source, entry))
  const text = await readlink(join(source, entry))
  const isUnaffected = isAbsolute(text)
    ? !(await trailTo(text)).some(({ path }) => isInside(source, path, NOT_MOVED))
    : staysInside(source, folder, text)
  if (isUnaffected) return text
  // Not `join`, which would take a `..` back over a link.
  const whole = isAbsolute(text) ? text : folder + sep + text
  const end = join(await realLocation(dirname(whole)), basename(whole))
  // An end that is a link stays one, unless it is only another name of the depot.
  const destination = (await realLocation(end)) === source ? source : end
  return isInside(source, destination, NOT_MOVED) ? relative(folder, destination) || '.' : destination
}

/** Pkg's garbage collector keeps only what the files in these logs need, so they must name the copy's files. */
const movedLog = ({ from, source, to }: Move, text: string): string =>
  text.replace(/"(?:[^"\\\n]|\\["\\])*"/g, (literal) => {
    const path = JSON.parse(literal) as string
    const depot = [from, source].find((each) => isInside(each, path, NOT_DELETED))
    return depot ? JSON.stringify(join(to, relative(depot, path))) : literal
  })

const movedEnvironment = ({ from }: Move, folder: string, text: string): string =>
  rewritePaths(text, (path) => (isAbsolute(path) || staysInside(from, folder, path) ? path : resolve(folder, path)))

/** The bytes that the copy of the file at `entry` must hold, or undefined where they are the original's. */
export async function movedContent(move: Move, entry: string): Promise<Buffer | undefined> {
  const [top] = namesOf(entry)
  const name = basename(entry)
  const isLog = top === 'logs' && name.endsWith('_usage.toml')
  if (!isLog && !(top === 'environments' && (PROJECT_NAME.test(name) || MANIFEST_NAME.test(name)))) return undefined
  const bytes = await readFile(join(move.source, entry))
  const text = bytes.toString()
  if (!Buffer.from(text).equals(bytes)) return undefined
  const moved = isLog ? movedLog(move, text) : movedEnvironment(move, dirname(join(move.from, entry)), text)
  return moved === text ? undefined : Buffer.from(moved)
}
