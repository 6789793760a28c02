import type { Statement } from '@common/julia/syntax/blocks'
import { TrefoilError } from '@common/platform/errors'
import { MAX_PARSED_LENGTH } from '@common/platform/limits'
import { askOutline } from './messages'
import type { Helper } from './question'

export type Outliner = (text: string) => Promise<Statement[]>

/** Maps UTF-8 offsets into `text` to string indices. */
function indexMap(text: string): (offset: number) => number {
  const bytes = Buffer.from(text)
  if (bytes.length === text.length) return (offset) => offset
  const indices = new Uint32Array(bytes.length + 1)
  bytes.forEach((byte, offset) => {
    const units = byte >= 0xf0 ? 2 : (byte & 0xc0) === 0x80 ? 0 : 1
    indices[offset + 1] = (indices[offset] ?? 0) + units
  })
  return (offset) => indices[offset] ?? text.length
}

/** Asks the helper for the statements of `text`, and restates them in the editor's terms. */
export async function outlineOf(text: string, helper: Helper, ask = askOutline): Promise<Statement[]> {
  if (text.length > MAX_PARSED_LENGTH) {
    const limit = `${MAX_PARSED_LENGTH / 2 ** 20} MB`
    throw new TrefoilError(
      'too-large',
      `Blocks and cells are found in files of up to ${limit}. Select the code, or run the file.`,
    )
  }
  const toIndex = indexMap(text)
  const convert = (statement: Statement): Statement => {
    const start = toIndex(statement.start)
    let end = toIndex(statement.end)
    while (end > start && /\s/.test(text.charAt(end - 1))) end--
    const { errorAt, module } = statement
    return {
      ...statement,
      start,
      end,
      ...(errorAt !== undefined && { errorAt: Math.min(toIndex(errorAt), end) }),
      ...(module && { module: { name: module.name, body: module.body.map(convert) } }),
    }
  }
  return (await ask(helper, { text })).statements.map(convert)
}
