// Reads any text as Julia, half-written code too. It never calls anything an error: Julia's own parser does that.
import { Reader } from './expressions'
import { readBlock } from './keywords'
import type { Node, Tree } from './node'

const TIME_LIMIT_MS = 20_000

/** Throws if it takes too long, and a RangeError for code that is nested about a thousand deep. */
export function parse(text: string): Tree {
  const deadline = performance.now() + TIME_LIMIT_MS
  let reader = new Reader(text, false, deadline)
  let root = readBlock(reader)
  // A missing `end` or bracket would swallow the rest of the file. The indent shows where it belongs.
  if (reader.isUnclosed) root = readBlock((reader = new Reader(text, true, deadline)))
  return { root: { ...root, start: 0, end: text.length, isBroken: reader.faults > 0 }, comments: reader.comments }
}

/** The one expression that a text is, such as a signature. */
export function parseExpression(text: string): Node | undefined {
  const { root } = parse(text)
  return root.isBroken || root.args.length !== 1 ? undefined : root.args[0]
}
