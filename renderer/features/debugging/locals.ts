export const ALL_LOCALS = { skip: 0, count: 1000 }

const MAX_LINES_AWAY = 200
/** Strings and comments are matched too, so that the words in them are passed over. */
const WORDS = /"(?:\\.|[^"\\])*"|#.*|(?<![.:@\p{L}_])[\p{L}_][\p{L}\p{N}\p{M}_!′]*/gu

export interface LineNames {
  line: number
  uses: { name: string; column: number }[]
  /** Those that this is the last line to use, up to the stop. */
  shown: string[]
}

const usesIn = (text: string, locals: Set<string>): LineNames['uses'] =>
  [...text.matchAll(WORDS)].flatMap(({ 0: name, index }) => (locals.has(name) ? { name, column: index + 1 } : []))

const isAtMargin = (text: string): boolean => /^[^\s#]/.test(text)
const beginsFunction = (text: string): boolean => /^\s*function\b/.test(text)

/** The uses of locals, from the line of the stop back to the start of its function or block, and then on to its end. */
export function namesOnLines(lines: string[], stop: number, locals: Set<string>): LineNames[] {
  const found: LineNames[] = []
  const seen = new Set<string>()
  for (let line = stop; line >= Math.max(1, stop - MAX_LINES_AWAY); line--) {
    const text = lines[line - 1] ?? ''
    const uses = usesIn(text, locals)
    const shown = [...new Set(uses.map(({ name }) => name))].filter((name) => !seen.has(name))
    for (const name of shown) seen.add(name)
    found.push({ line, uses, shown })
    if (isAtMargin(text) || (beginsFunction(text) && seen.size === locals.size)) break
  }
  for (const [index, text] of lines.slice(stop, stop + MAX_LINES_AWAY).entries()) {
    if (isAtMargin(text) || beginsFunction(text)) break
    found.push({ line: stop + index + 1, uses: usesIn(text, locals), shown: [] })
  }
  return found
}
