import { extname } from 'node:path'
import { TrefoilError } from '@common/platform/errors'

const startsWith = (signature: string) => (data: Buffer) => data.toString('latin1', 0, signature.length) === signature
const isJpeg = startsWith('\xff\xd8\xff')
const isText = (data: Buffer): boolean => !data.subarray(0, 1000).includes(0)

/** An SVG may begin with a declaration, a document type and comments. */
const isSvg = (data: Buffer): boolean =>
  /^<(?:\w+:)?svg[\s>/]/.test(
    data
      .toString('utf8', 0, 100_000)
      .replace(/<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>/gi, '')
      .trimStart(),
  )

const FORMATS = new Map<string, (data: Buffer) => boolean>([
  ['png', startsWith('\x89PNG\r\n\x1a\n')],
  ['jpg', isJpeg],
  ['jpeg', isJpeg],
  ['gif', startsWith('GIF8')],
  ['pdf', startsWith('%PDF-')],
  ['svg', isSvg],
  ['html', isText],
  ['htm', isText],
  ['json', (data) => /^\s*[[{]/.test(data.toString('utf8', 0, 1000))],
])

/** A `show` method can give other bytes than its format promises, so the bytes themselves are checked. */
export function checkFormat(path: string, data: Buffer): void {
  const extension = extname(path).slice(1).toLowerCase()
  if (!/^[a-z]/.test(extension) || FORMATS.get(extension)?.(data)) return
  const [actual] = [...FORMATS].find(([name, matches]) => !name.startsWith('htm') && matches(data)) ?? []
  const advice = actual ? ` It is in the format ${actual.toUpperCase()}.` : ''
  throw new TrefoilError('failed', `This plot was not saved, as its data is not that of a .${extension} file.${advice}`)
}
