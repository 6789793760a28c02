// Trefoil's own log. People attach it to reports, so it holds no file's contents and no token.
import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { messageOf, TrefoilError } from '@common/platform/errors'
import { MAX_LOG_BYTES } from '@common/platform/limits'
import { scrubbed } from './scrub'

const MAX_FRAMES = 8
const ROUTINE = ['ENOENT', 'ENOTDIR', 'not-found', 'cancelled', 'no-julia']

let path: string | undefined
let last = ''

export const logPathIn = (home: string): string => join(home, 'logs', 'trefoil.log')
const olderThan = (current: string): string => current.replace(/\.log$/, '.old.log')

/** Nothing is logged before this. Each thread opens it for itself. */
export const openLog = (home: string): void => void (path = logPathIn(home))

/** At once, since the process may be about to end. Other processes share the file, so its size is never assumed. */
function append(entry: string): void {
  // A failing poll would otherwise push all else out.
  if (path === undefined || entry === last) return
  last = entry
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
    if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MAX_LOG_BYTES) renameSync(path, olderThan(path))
    appendFileSync(path, `${new Date().toISOString()} [${process.pid}] ${entry}\n`, { mode: 0o600 })
  } catch {
    // There is nowhere left to say so.
  }
}

/** `event` must hold none of the user's text. */
export const logEvent = (event: string): void => append(event)

function describe(error: unknown): string {
  // Its message was written for the user, and may quote their code or Julia's values.
  if (error instanceof TrefoilError) return error.cause === undefined ? error.code : describe(error.cause)
  if (!(error instanceof Error)) return scrubbed(messageOf(error))
  const frames = (error.stack ?? '').slice(String(error).length).match(/(?<=^ +)at .*:\d+:\d+\)?$/gm) ?? []
  const places = frames.slice(0, MAX_FRAMES).map((frame) => `\n    ${frame.replace(/\?[^:)]*/, '')}`)
  return `${error.name}: ${scrubbed(error.message)}${places.join('')}`
}

export const logError = (doing: string, error: unknown): void => append(`${doing} failed: ${describe(error)}`)

/** For a `catch` that goes on without the result, or with `instead`. A file that is not there is no news. */
export function logged(doing: string): (error: unknown) => undefined
export function logged<Value>(doing: string, instead: Value): (error: unknown) => Value
export function logged(doing: string, instead?: unknown): (error: unknown) => unknown {
  return (error) => {
    const { code, name } = (error ?? {}) as { code?: unknown; name?: unknown }
    if (!ROUTINE.includes(String(code)) && name !== 'AbortError') logError(doing, error)
    return instead
  }
}

/** The last `count` lines, from both files. */
export async function logTail(home: string, count: number): Promise<string[]> {
  const current = logPathIn(home)
  const texts = await Promise.all([olderThan(current), current].map((file) => readFile(file, 'utf8').catch(() => '')))
  return texts.join('').split('\n').filter(Boolean).slice(-count)
}
