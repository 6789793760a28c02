// Converts between bytes and text without loss: encoding what was decoded gives the same bytes.
// A byte that stands for no character becomes the lone surrogate U+DC00 + byte, which no real
// text contains, and goes back as that byte.
import { isUtf8 } from 'node:buffer'
import { shortEncodingLabel, type Encoding } from '@common/platform/encodings'
import { TrefoilError } from '@common/platform/errors'

interface Codec {
  decode(bytes: Buffer): string
  encode(text: string): Buffer
}

const ESCAPE_BASE = 0xdc00
const ESCAPED_BYTE = /([\udc00-\udcff])/u
const MAX_CHARACTER_BYTES = 4
const LINE_FEED = 0x0a

async function codecFor(encoding: Encoding): Promise<Codec> {
  if (encoding === 'utf-8') return { decode: (bytes) => bytes.toString(), encode: (text) => Buffer.from(text) }
  const { default: iconv } = await import('iconv-lite')
  return {
    decode: (bytes) => iconv.decode(bytes, encoding, { stripBOM: false }),
    encode: (text) => iconv.encode(text, encoding),
  }
}

function decodeExactly(codec: Codec, bytes: Buffer): string | null {
  const text = codec.decode(bytes)
  // A code page's table gives U+FFFD for each of its gaps, so one of them round-trips by luck.
  const hasGap = text.includes('\ufffd') && !isUtf8(bytes)
  return !hasGap && codec.encode(text).equals(bytes) ? text : null
}

function decodeByCharacter(codec: Codec, bytes: Buffer): string {
  let text = ''
  for (let at = 0; at < bytes.length;) {
    const byte = bytes[at] ?? 0
    let length = 1
    let character = byte < 0x80 ? String.fromCharCode(byte) : null
    while (character === null && length <= MAX_CHARACTER_BYTES) {
      character = decodeExactly(codec, bytes.subarray(at, at + length))
      if (character === null) length++
    }
    text += character ?? String.fromCharCode(ESCAPE_BASE + byte)
    at += character === null ? 1 : length
  }
  return text
}

export async function decodeBytes(bytes: Buffer, encoding: Encoding): Promise<string> {
  if (encoding === 'utf-8' && isUtf8(bytes)) return bytes.toString()
  if (encoding === 'utf-16le' || encoding === 'utf-16be') {
    if (bytes.length % 2)
      throw new TrefoilError('binary', 'This is not whole UTF-16 text: it has an odd number of bytes.')
    return (encoding === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le')
  }
  const codec = await codecFor(encoding)
  const whole = decodeExactly(codec, bytes)
  if (whole !== null) return whole
  const lines: string[] = []
  for (let at = 0; at < bytes.length;) {
    const line = bytes.subarray(at, bytes.indexOf(LINE_FEED, at) + 1 || bytes.length)
    lines.push(decodeExactly(codec, line) ?? decodeByCharacter(codec, line))
    at += line.length
  }
  return lines.join('')
}

export async function encodeText(text: string, encoding: Encoding): Promise<Buffer> {
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le')
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16()
  const codec = await codecFor(encoding)
  const fits = (part: string): boolean => encoding === 'utf-8' || codec.decode(codec.encode(part)) === part
  // Splitting on a capture puts the escaped bytes at the odd places.
  const parts = text.split(ESCAPED_BYTE).map((part, index) => {
    if (index % 2) return Buffer.of(part.charCodeAt(0) - ESCAPE_BASE)
    if (fits(part)) return codec.encode(part)
    const character = [...new Set(part)].find((candidate) => !fits(candidate)) ?? part
    const line = text.slice(0, text.indexOf(character)).split(/\r\n|\r|\n/).length
    throw new TrefoilError(
      'unencodable',
      `“${character}” on line ${line} does not exist in ${shortEncodingLabel(encoding)}.`,
    )
  })
  return Buffer.concat(parts)
}
