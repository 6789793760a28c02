// Finds `path:line` in Julia's output. A path may hold spaces and brackets, so its start cannot
// be told from the text alone: every possible start is offered, and the file system decides.

export interface PathMention {
  /** Longest first. */
  candidates: { start: number; path: string }[]
  /** After the line and column. */
  end: number
  line: number
  column?: number
}

const ENDING = /\.(?:jl|jmd|qmd|md|toml)(?::(\d{1,9})(?::(\d{1,9}))?)/g
const MAX_PATH_LENGTH = 1024
const MAX_CANDIDATES = 24
const MAX_MENTIONS = 40

export function findPathMentions(text: string): PathMention[] {
  const mentions: PathMention[] = []
  let floor = 0
  for (const ending of text.matchAll(ENDING)) {
    if (mentions.length === MAX_MENTIONS) break
    const pathEnd = ending.index + ending[0].indexOf(':')
    const candidates: PathMention['candidates'] = []
    const earliest = Math.max(floor, pathEnd - MAX_PATH_LENGTH)
    for (let start = ending.index - 1; start >= earliest && candidates.length < MAX_CANDIDATES; start--) {
      const atBoundary = start === 0 || /[\s(["'`=]/.test(text.charAt(start - 1))
      if (atBoundary && text[start] !== ' ') candidates.unshift({ start, path: text.slice(start, pathEnd) })
    }
    floor = ending.index + ending[0].length
    mentions.push({
      candidates,
      end: floor,
      line: Number(ending[1]),
      column: ending[2] ? Number(ending[2]) : undefined,
    })
  }
  return mentions
}
