const MAX_COLLATED = 2000
let collator: Intl.Collator | undefined

const isDigit = (code: number): boolean => code >= 48 && code <= 57
const folded = (code: number): number => (code >= 65 && code <= 90 ? code + 32 : code)

function digitsFrom(name: string, start: number): number {
  let end = start
  while (isDigit(name.charCodeAt(end))) end++
  return end - start
}

/** Many times quicker than a collator, at the price of accents sorting last. */
function compareQuickly(a: string, b: string): number {
  let at = 0
  while (folded(a.charCodeAt(at)) === folded(b.charCodeAt(at))) at++
  const [inA, inB] = [digitsFrom(a, at), digitsFrom(b, at)]
  const isInNumber = (inA > 0 && inB > 0) || isDigit(a.charCodeAt(at - 1))
  return (isInNumber && inA - inB) || folded(a.charCodeAt(at) || 0) - folded(b.charCodeAt(at) || 0)
}

/** Sorts in people's order, with `run-2` before `run-10`. */
export const sortNames = (names: string[]): string[] =>
  names.sort(
    names.length > MAX_COLLATED ? compareQuickly : (collator ??= new Intl.Collator('en', { numeric: true })).compare,
  )

/** The first `count` of `sortNames`, without sorting the rest. */
export function firstNames(names: string[], count: number): string[] {
  if (names.length <= Math.max(MAX_COLLATED, count)) return sortNames(names).slice(0, count)
  let kept: string[] = []
  let last: string | undefined
  for (const name of names) {
    if (last !== undefined && compareQuickly(name, last) >= 0) continue
    if (kept.push(name) < 2 * count) continue
    kept = kept.sort(compareQuickly).slice(0, count)
    last = kept.at(-1)
  }
  return kept.sort(compareQuickly).slice(0, count)
}
