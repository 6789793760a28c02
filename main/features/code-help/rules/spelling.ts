// The nearest spelling of a name.

const MAX_LENGTH = 60

/** Edits that turn one into the other. Swapping two neighbours, the commonest slip, counts as one. */
function distance(a: string, b: string): number {
  let [older, last]: number[][] = [[], Array.from({ length: b.length + 1 }, (_, at) => at)]
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    for (let j = 1; j <= b.length; j++) {
      const swapped =
        i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (older?.[j - 2] ?? Infinity) + 1 : Infinity
      const changed = (last?.[j - 1] ?? 0) + Number(a[i - 1] !== b[j - 1])
      row.push(Math.min((last?.[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1, changed, swapped))
    }
    ;[older, last] = [last as number[], row]
  }
  return last?.[b.length] ?? 0
}

/** Among equally near ones, the first. Undefined where none is near enough to have been meant. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const [lower, limit] = [name.toLowerCase(), name.length < 3 ? 0 : name.length < 7 ? 1 : 2]
  let [best, least] = [undefined as string | undefined, limit + 1]
  for (const candidate of name.length > MAX_LENGTH ? [] : candidates) {
    if (
      candidate === name ||
      Math.abs(candidate.length - name.length) >= least ||
      candidate.startsWith('@') !== name.startsWith('@')
    )
      continue
    const edits = distance(lower, candidate.toLowerCase())
    if (edits < least) [best, least] = [candidate, edits]
  }
  return best
}

/**
 * Whether it is one of the names with two letters swapped, or one dropped or doubled. Families of generated
 * names differ in other ways, and mostly at their ends.
 */
export function isSlip(name: string, candidates: string[]): boolean {
  return candidates.some((meant) => {
    if (meant.length < 5 || Math.abs(meant.length - name.length) > 1 || meant === name) return false
    const at = [...Array(meant.length).keys()].find((index) => meant[index] !== name[index]) ?? meant.length
    const [head, first = '', second = '', tail] = [meant.slice(0, at), meant[at], meant[at + 1], meant.slice(at + 2)]
    const slips = [head + second + first + tail, head + second + tail, head + head.slice(-1) + first + second + tail]
    return /[a-z]{2}$/i.test(head) && /^[a-z]{2}$/.test(first + second) && slips.includes(name)
  })
}
