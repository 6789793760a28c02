import { isUtf8 } from 'node:buffer'
import { ENCODINGS, type Encoding } from '@common/platform/encodings'
import { decodeBytes } from './codec'

export const BYTE_ORDER_MARKS: Partial<Record<Encoding, Buffer>> = {
  'utf-8': Buffer.of(0xef, 0xbb, 0xbf),
  'utf-16le': Buffer.of(0xff, 0xfe),
  'utf-16be': Buffer.of(0xfe, 0xff),
}

const SAMPLE_BYTES = 64 * 1024
const STRAY_CONTROLS = 4

export function startsWithMark(bytes: Buffer, encoding: Encoding): boolean {
  const mark = BYTE_ORDER_MARKS[encoding]
  return mark !== undefined && bytes.subarray(0, mark.length).equals(mark)
}

/** Control characters that text does not use, NUL above all. */
function looksBinary(sample: string, tolerated = STRAY_CONTROLS): boolean {
  // eslint-disable-next-line no-control-regex
  const controls = sample.match(/[\x01-\x06\x0e-\x19\x1c-\x1f]/g)?.length ?? 0
  return sample.includes('\0') || controls > Math.max(tolerated, sample.length / 20)
}

/** UTF-16 with no mark: the ASCII in it leaves a zero on one side of most pairs. */
function unmarkedUtf16(sample: Buffer): Encoding | null {
  const zeros = [0, 0]
  sample.forEach((byte, index) => byte === 0 && (zeros[index % 2] = (zeros[index % 2] ?? 0) + 1))
  const [even = 0, odd = 0] = zeros
  if (Math.max(even, odd) <= sample.length / 6 || Math.min(even, odd) > Math.max(even, odd) / 8) return null
  return odd > even ? 'utf-16le' : 'utf-16be'
}

const ALIASES: Record<string, Encoding> = {
  'iso-8859-1': 'windows-1252',
  'iso-8859-8': 'windows-1255',
  'iso-8859-9': 'windows-1254',
}

/**
 * Letters of the Latin code pages stand alone among ASCII letters, while other scripts come in
 * runs. Statistics on a few accents in a page of code are noise, so Western is preferred.
 */
async function guessCodePage(bytes: Buffer): Promise<Encoding> {
  const latin1 = bytes.toString('latin1')
  const firstHigh = latin1.search(/[\x80-\xff]/)
  const sample = latin1.slice(Math.max(0, firstHigh - 100), firstHigh + SAMPLE_BYTES)
  const high = sample.match(/[\x80-\xff]/g)?.length ?? 0
  const inRuns = sample.match(/[\x80-\xff]{3,}|(?:[\x81-\x9f][\x40-\xfc]){2,}/g)?.join('').length ?? 0
  const isLatin = inRuns < high / 2
  // As Western text, Central European letters show up as signs in the middle of words.
  const signsInWords = /[a-z\xc0-\xff][\x8d\x8f\x9d\x9f\xa3\xa5\xaf\xb1\xb3\xb6\xb9\xbc\xbe\xbf][a-z\xc0-\xff]/i.test(
    sample,
  )
  if (isLatin && !signsInWords && high < 30) return 'windows-1252'

  const { analyse } = await import('chardet')
  const words = isLatin ? sample : (sample.match(/\S*[\x80-\xff]\S*/g) ?? []).join(' ')
  const candidates = analyse(Buffer.from(words, 'latin1'))
    .map(({ name }) => ALIASES[name.toLowerCase()] ?? name.toLowerCase())
    .filter((name): name is Encoding => ENCODINGS.includes(name as Encoding) && !name.startsWith('utf'))
    .filter((name) => /^(windows-125[0247]|iso-8859-(2|15))$/.test(name) === isLatin)
    .filter((name) => !(signsInWords && name === 'windows-1252'))
  for (const name of candidates) {
    const text = await decodeBytes(Buffer.from(words, 'latin1'), name)
    if (!/[\udc00-\udcff\x80-\x9f]/u.test(text)) return name
  }
  return isLatin && signsInWords ? 'windows-1250' : 'windows-1252'
}

/** UTF-8 with a few damaged bytes, rather than a code page in which some pairs look like UTF-8. */
function isMostlyUtf8(bytes: Buffer): boolean {
  let damaged = 0
  let whole = 0
  for (const [character] of bytes.toString().matchAll(/\P{ASCII}/gu)) {
    if (character === '\ufffd') damaged++
    else whole++
    if (damaged + whole > SAMPLE_BYTES) break
  }
  return whole >= damaged * 2 || (whole >= damaged && damaged <= 2)
}

/** The encoding of text, or null for a binary file. */
export async function detectEncoding(bytes: Buffer): Promise<{ encoding: Encoding; guessed: boolean } | null> {
  const sample = bytes.subarray(0, SAMPLE_BYTES)
  const marked = ENCODINGS.find((encoding) => startsWithMark(bytes, encoding))
  const unicode = marked ?? unmarkedUtf16(sample)
  if (unicode?.startsWith('utf-16')) {
    const isText =
      bytes.length % 2 === 0 && !looksBinary(await decodeBytes(sample, unicode), marked ? STRAY_CONTROLS : 0)
    return isText ? { encoding: unicode, guessed: false } : null
  }
  if (looksBinary(sample.toString('latin1'))) return null
  if (isUtf8(bytes)) return { encoding: 'utf-8', guessed: false }
  if (marked || isMostlyUtf8(bytes)) return { encoding: 'utf-8', guessed: true }
  return { encoding: await guessCodePage(bytes), guessed: true }
}
