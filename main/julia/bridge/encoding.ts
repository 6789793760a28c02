// The bytes of a message, in the two forms that bridge/src/messages.jl can write and read without compiling much.
import { MAX_MESSAGE_BYTES } from '@common/platform/limits'

/** As it has arrived, before its fields are checked. */
export interface RawMessage {
  name: string
  fields: Record<string, unknown>
}

const END_OF_TOKEN = Buffer.of(0xff)
const END_OF_MESSAGE = Buffer.of(0xfe, 0xff)

function tokensOf(value: unknown): string[] {
  if (typeof value === 'string') return [`${value}s`]
  if (typeof value === 'number') return [`${value}${Number.isSafeInteger(value) ? 'i' : 'd'}`]
  if (typeof value === 'boolean') return [value ? 't' : 'f']
  if (value === null || value === undefined) return ['n']
  if (Array.isArray(value)) return ['[', ...value.flatMap(tokensOf), '.']
  const fields = Object.entries(value).filter(([, field]) => field !== undefined)
  return ['{', ...fields.flat().flatMap(tokensOf), '.']
}

/** To Julia: tokens, last first. Each is its text, a tag, and a byte that UTF-8 never holds. */
export function encodeMessage({ name, fields }: RawMessage): Buffer {
  const tokens = [name, fields].flatMap(tokensOf).reverse()
  return Buffer.concat([...tokens.flatMap((token) => [Buffer.from(token), END_OF_TOKEN]), END_OF_MESSAGE])
}

const LINE_FEED = 0x0a
const MAX_COUNT_DIGITS = 10
const MAX_DEPTH = 100

const notAMessage = (): Error => new Error('Julia sent something that is not a message.')

/** The count on the line that starts at `at`, and where that line ends. Null if it has yet to end. */
function countAt(bytes: Buffer, at: number): { count: number; end: number } | null {
  let count = 0
  for (let end = at; end < bytes.length; end++) {
    if (bytes[end] === LINE_FEED && end > at) return { count, end: end + 1 }
    const digit = bytes[end]! - 0x30
    if (digit < 0 || digit > 9 || end - at === MAX_COUNT_DIGITS) throw notAMessage()
    count = 10 * count + digit
  }
  return null
}

/** Each value is a tag, a count on a line, and then that many bytes, items or pairs. */
function decodeBody(bytes: Buffer): RawMessage {
  let at = 0
  function readValue(depth: number): unknown {
    const head = countAt(bytes, at + 1)
    if (!head || head.end + head.count > bytes.length || depth > MAX_DEPTH) throw notAMessage()
    const tag = String.fromCharCode(bytes[at]!)
    const items = { length: head.count }
    at = head.end
    if (tag === 's') return bytes.toString('utf8', at, (at += head.count))
    if (tag === 'd') return numberOf(bytes.toString('latin1', at, (at += head.count)))
    if (tag === 't' || tag === 'f') return tag === 't'
    if (tag === 'n') return null
    if (tag === '[') return Array.from(items, () => readValue(depth + 1))
    if (tag === '{') return Object.fromEntries(Array.from(items, () => [readName(), readValue(depth + 1)]))
    throw notAMessage()
  }
  function readName(): string {
    if (bytes[at] !== 's'.charCodeAt(0)) throw notAMessage()
    return readValue(0) as string
  }

  const name = readName()
  if (bytes[at] !== '{'.charCodeAt(0)) throw notAMessage()
  const fields = readValue(0) as RawMessage['fields']
  if (at !== bytes.length) throw notAMessage()
  return { name, fields }
}

/** As in JSON, a number that is not finite is null. */
const numberOf = (text: string): number | null => (Number.isFinite(Number(text)) ? Number(text) : null)

/** From Julia: each message is its size on a line, and then its name and its fields. */
export class MessageDecoder {
  private pending: Buffer[] = []
  private pendingBytes = 0
  /** No message can be complete before this many bytes are pending. */
  private needed = 0

  /** The messages that `chunk` completes. Throws on anything that is not a message. */
  push(chunk: Buffer): RawMessage[] {
    this.pending.push(chunk)
    this.pendingBytes += chunk.length
    if (this.pendingBytes < this.needed) return []
    let bytes = Buffer.concat(this.pending)
    const messages: RawMessage[] = []
    for (;;) {
      const head = countAt(bytes, 0)
      this.needed = head ? head.end + head.count : 0
      if (this.needed > MAX_MESSAGE_BYTES)
        throw new Error(`Julia sent a message of over ${MAX_MESSAGE_BYTES / 2 ** 20} MB.`)
      if (!head || this.needed > bytes.length) break
      messages.push(decodeBody(bytes.subarray(head.end, this.needed)))
      bytes = bytes.subarray(this.needed)
    }
    this.pending = [bytes]
    this.pendingBytes = bytes.length
    return messages
  }
}
