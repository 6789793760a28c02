import type { Timing } from './contract'

const wordsOf = (code: string): string => code.trim().replace(/\s+/g, ' ')

/** A lone call includes compiling, so it says nothing about repeated ones. */
export const isRepeated = (run: Timing): boolean => run.later.calls > 0

/** The same code from the same file, wherever it has moved to. What it calls may have been rewritten. */
export const isSameThing = (a: Timing, b: Timing): boolean =>
  isRepeated(a) && isRepeated(b) && a.file === b.file && wordsOf(a.code) === wordsOf(b.code)
