import { createHash } from 'node:crypto'
import type { Stats } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { basename } from 'node:path'
import type { TextFile, TextFormat } from '@common/platform/contract/files'
import type { Encoding } from '@common/platform/encodings'
import { TrefoilError } from '@common/platform/errors'
import { MAX_FILE_BYTES } from '@common/platform/limits'
import { decodeBytes, encodeText } from './codec'
import { BYTE_ORDER_MARKS, detectEncoding, startsWithMark } from './detect-encoding'
import { isReadOnly } from './entries'
import { unlessMissing } from './fs-errors'
import { commonestLineEnd, restoreLineEnds, withLineFeeds } from './line-ends'
import { writeSafely } from './safe-write'

const revisionOf = (bytes: Buffer): string => createHash('sha1').update(bytes).digest('hex')
const megabytes = (bytes: number): number => Math.ceil(bytes / 2 ** 20)

function requireRegularFile(path: string, stats: Stats): void {
  // Reading a pipe or a device might never end.
  if (!stats.isFile()) throw new TrefoilError('binary', `${basename(path)} is not a regular file.`)
}

function decodeAfterMark(bytes: Buffer, encoding: Encoding): Promise<string> {
  return decodeBytes(bytes.subarray(startsWithMark(bytes, encoding) ? BYTE_ORDER_MARKS[encoding]?.length : 0), encoding)
}

export async function readTextFile(path: string, chosen?: Encoding): Promise<TextFile> {
  const stats = await stat(path)
  requireRegularFile(path, stats)
  if (stats.size > MAX_FILE_BYTES) {
    const sizes = `${megabytes(stats.size)} MB, and the editor opens files of up to ${megabytes(MAX_FILE_BYTES)} MB`
    throw new TrefoilError('too-large', `${basename(path)} is too large to open: it is ${sizes}.`)
  }
  return { ...(await decodeText(path, await readFile(path), chosen)), readOnly: await isReadOnly(path) }
}

/** `path` only names the file in a refusal. */
export async function decodeText(path: string, bytes: Buffer, chosen?: Encoding): Promise<Omit<TextFile, 'readOnly'>> {
  const detected = chosen ? { encoding: chosen, guessed: false } : await detectEncoding(bytes)
  if (!detected) throw new TrefoilError('binary', `${basename(path)} is a binary file, so it is not shown as text.`)
  const { encoding, guessed } = detected
  const text = await decodeAfterMark(bytes, encoding)
  const format = { encoding, bom: startsWithMark(bytes, encoding), eol: commonestLineEnd(text) }
  return { text: withLineFeeds(text), format, revision: revisionOf(bytes), guessed }
}

/** The bytes of `text`, with each line that `original` also has ending as it does there. */
export async function encodeLike(original: Buffer, text: string, format: TextFormat): Promise<Buffer> {
  // When the encoding is being changed, the old bytes may not decode in the new one.
  const old = await decodeAfterMark(original, format.encoding).catch(() => '')
  const body = await encodeText(restoreLineEnds(text, format.eol, old), format.encoding)
  const mark = format.bom ? BYTE_ORDER_MARKS[format.encoding] : undefined
  return mark ? Buffer.concat([mark, body]) : body
}

export interface SaveRequest {
  path: string
  text: string
  format: TextFormat
  revision?: string | null
}

/** `keep` is called just before the file changes, with its bytes if they have been read. */
export async function saveTextFile(
  { path, text, format, revision }: SaveRequest,
  keep?: (old?: Buffer) => Promise<void>,
): Promise<string> {
  const stats = await unlessMissing(stat(path))
  if (stats) requireRegularFile(path, stats)
  if (await isReadOnly(path)) throw new TrefoilError('failed', `Could not save ${basename(path)}: it is read-only.`)
  const old = stats && revision !== undefined ? await readFile(path) : undefined
  if (old && revisionOf(old) !== revision) {
    throw new TrefoilError('changed-on-disk', `${basename(path)} has changed on disk since it was opened.`)
  }
  const bytes = await encodeLike(old ?? Buffer.of(), text, format)
  if (stats && !old?.equals(bytes)) await keep?.(old)
  await writeSafely(path, bytes)
  return revisionOf(bytes)
}
