// JSON as people edit it by hand: with comments, trailing commas, a BOM, or in another encoding.
import { isDeepStrictEqual } from 'node:util'
import { Lines } from '@common/platform/lines'

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** `isPlain` is false for a text that holds more than its value, such as comments. Throws with the mistake's place. */
export async function parseJsonText(text: string): Promise<{ value: unknown; isPlain: boolean }> {
  try {
    return { value: JSON.parse(text), isPlain: true }
  } catch {
    const { parse, printParseErrorCode } = await import('jsonc-parser')
    const mistakes: Parameters<typeof parse>[1] = []
    const value: unknown = parse(text, mistakes, { allowTrailingComma: true })
    const [first] = mistakes
    if (!first) return { value, isPlain: false }
    const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&')
    throw new Error(`line ${new Lines(text).lineAt(first.offset)} is not valid JSON (${cause.toLowerCase()})`)
  }
}

/** `text` with only the parts changed that differ from `value`. Undefined where that would lose a comment. */
export async function editJsonText(text: string, value: unknown): Promise<string | undefined> {
  const { applyEdits, modify, visit } = await import('jsonc-parser')
  const formattingOptions = { insertSpaces: true, tabSize: 2 }
  let edited = text
  function edit(path: (string | number)[], old: unknown, wanted: unknown): void {
    if (isRecord(old) && isRecord(wanted))
      for (const key of Object.keys({ ...old, ...wanted })) edit([...path, key], old[key], wanted[key])
    else if (Array.isArray(old) && Array.isArray(wanted) && old.length <= wanted.length)
      wanted.forEach((item, index) => edit([...path, index], old[index], item))
    else if (!isDeepStrictEqual(old, wanted))
      edited = applyEdits(edited, modify(edited, path, wanted, { formattingOptions }))
  }
  function commentsIn(json: string): number {
    let count = 0
    visit(json, { onComment: () => void count++ }, { allowTrailingComma: true })
    return count
  }
  edit([], (await parseJsonText(text)).value, value)
  // The library can leave a lone comma where it removes the only key.
  const result = await parseJsonText(edited).catch(() => undefined)
  return isDeepStrictEqual(result?.value, value) && commentsIn(edited) === commentsIn(text) ? edited : undefined
}
