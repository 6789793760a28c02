// JSON as people edit it by hand: with comments, trailing commas, a BOM, or in another encoding.
import { isDeepStrictEqual } from 'node:util'
import { Lines } from '@common/language/lines'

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

/** Makes `text` hold `value`, and changes only the parts that differ, so that its comments stay. */
export async function editJsonText(text: string, value: unknown): Promise<string> {
  const { applyEdits, modify } = await import('jsonc-parser')
  const formattingOptions = { insertSpaces: true, tabSize: 2 }
  function edit(path: string[], old: unknown, wanted: unknown): void {
    if (isRecord(old) && isRecord(wanted))
      for (const key of Object.keys({ ...old, ...wanted })) edit([...path, key], old[key], wanted[key])
    else if (!isDeepStrictEqual(old, wanted)) text = applyEdits(text, modify(text, path, wanted, { formattingOptions }))
  }
  edit([], (await parseJsonText(text)).value, value)
  return text
}

/** Whether `text` reads as `value`. */
export const holdsValue = (text: string, value: unknown): Promise<boolean> =>
  parseJsonText(text).then(
    (parsed) => isDeepStrictEqual(parsed.value, value),
    () => false,
  )
