// Messages to and from Julia: lists of strings, in the two formats that bridge/src/wire.jl describes.
import { MAX_MESSAGE_BYTES } from '@common/platform/limits'

const LINE_FEED = 0x0a
const MAX_COUNT_DIGITS = 10
const END_OF_FIELD = Buffer.of(0xff)
const END_OF_MESSAGE = Buffer.of(0xfe, 0xff)

export function encodeMessage(fields: string[]): Buffer {
  return Buffer.concat([...fields.flatMap((field) => [Buffer.from(field), END_OF_FIELD]), END_OF_MESSAGE])
}

export class MessageDecoder {
  private pending: Buffer[] = []
  private pendingBytes = 0
  /** No message can be complete before this many bytes are pending. */
  private needed = 0

  /** The messages that `chunk` completes. Throws on anything that is not a message. */
  push(chunk: Buffer): string[][] {
    this.pending.push(chunk)
    this.pendingBytes += chunk.length
    if (this.pendingBytes < this.needed) return []
    let bytes = Buffer.concat(this.pending)
    const messages: string[][] = []
    for (let message = this.readMessage(bytes); message; message = this.readMessage(bytes)) {
      messages.push(message.fields)
      bytes = bytes.subarray(message.size)
    }
    this.pending = [bytes]
    this.pendingBytes = bytes.length
    return messages
  }

  private readMessage(bytes: Buffer): { fields: string[]; size: number } | null {
    this.needed = 0
    let at = 0
    const readCount = (): number | null => {
      const head = bytes.subarray(at, at + MAX_COUNT_DIGITS + 1)
      const end = head.indexOf(LINE_FEED)
      const digits = head.toString('latin1', 0, end < 0 ? head.length : end)
      if (!/^\d{0,10}$/.test(digits) || end === 0) throw new Error('Julia sent something that is not a message.')
      if (end < 0) return null
      at += end + 1
      if (at + Number(digits) > MAX_MESSAGE_BYTES)
        throw new Error(`Julia sent a message of over ${MAX_MESSAGE_BYTES / 2 ** 20} MB.`)
      return Number(digits)
    }

    const count = readCount()
    if (count === null) return null
    const fields: string[] = []
    while (fields.length < count) {
      const size = readCount()
      if (size === null) return null
      if (at + size > bytes.length) {
        this.needed = at + size
        return null
      }
      fields.push(bytes.toString('utf8', at, (at += size)))
    }
    return { fields, size: at }
  }
}
