export interface CodePart {
  text: string
  /** As `@code_warntype` colours it: red for an unstable type, and yellow for a small union. */
  mark?: 'unstable' | 'union' | 'stable' | 'faint'
}

const MARKS: Record<string, CodePart['mark']> = {
  31: 'unstable',
  91: 'unstable',
  33: 'union',
  93: 'union',
  36: 'stable',
  90: 'faint',
}

/** Splits Julia's coloured output into parts. */
export function markedParts(coloured: string): CodePart[] {
  const parts: CodePart[] = []
  let mark: CodePart['mark']
  // eslint-disable-next-line no-control-regex
  for (const [index, piece] of coloured.split(/\x1b\[([\d;]*)m/).entries()) {
    if (index % 2 === 0) parts.push({ text: piece, mark })
    else if (/^(0?|[39]\d.*)$/.test(piece)) mark = MARKS[piece]
  }
  return parts.filter(({ text }) => text)
}
