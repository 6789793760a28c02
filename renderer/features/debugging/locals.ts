export const ALL_LOCALS = { skip: 0, count: 1000 }

const MAX_LINES_BACK = 200
/** Strings and comments are matched too, so that the words in them are passed over. */
const WORDS = /"(?:\\.|[^"\\])*"|#.*|(?<![.:@\p{L}_])[\p{L}_][\p{L}\p{N}\p{M}_!′]*/gu

export interface LineNames {
  line: number
  uses: { name: string; column: number }[]
  /** Those that this is the last line to use, up to the stop. */
  shown: string[]
}

/** The uses of locals, from the line of the stop back to the start of its function or block. */
export function namesOnLines(lines: string[], stop: number, locals: Set<string>): LineNames[] {
  const found: LineNames[] = []
  const seen = new Set<string>()
  for (let line = stop; line >= Math.max(1, stop - MAX_LINES_BACK); line--) {
    const text = lines[line - 1] ?? ''
    const uses = [...text.matchAll(WORDS)].flatMap(({ 0: name, index }) =>
      locals.has(name) ? { name, column: index + 1 } : [],
    )
    const shown = [...new Set(uses.map(({ name }) => name))].filter((name) => !seen.has(name))
    for (const name of shown) seen.add(name)
    found.push({ line, uses, shown })
    if (/^[^\s#]/.test(text) || (/^\s*function\b/.test(text) && seen.size === locals.size)) break
  }
  return found
}
