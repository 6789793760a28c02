// Julia's versions, and the two grammars for sets of them: [compat] entries and a registry's ranges.

/** Up to three numbers. As an upper bound, `[1, 2]` takes in all of 1.2.x, and `[]` everything. */
type Bound = number[]

export interface VersionRange {
  lower: Bound
  upper: Bound
}

export const isVersion = (text: string): boolean => /^\d+(\.\d+){0,2}([-+][\w.+-]*)?$/.test(text)

export const numbersOf = (version: string): Bound => (/^[\d.]*\d/.exec(version)?.[0] ?? '0').split('.').map(Number)

export const minorOf = (version: string): string => numbersOf(version).slice(0, 2).join('.')

function compareNumbers(a: Bound, b: Bound, length = 3): number {
  for (let index = 0; index < length; index++) {
    const difference = (a[index] ?? 0) - (b[index] ?? 0)
    if (difference) return difference
  }
  return 0
}

/** A pre-release comes before its release, and builds such as a JLL's `+1` after it. */
export function compareVersions(a: string, b: string): number {
  const byNumbers = compareNumbers(numbersOf(a), numbersOf(b))
  if (byNumbers || a === b) return byNumbers
  const isRelease = (version: string): number => Number(!/^[\d.]+-/.test(version))
  return isRelease(a) - isRelease(b) || a.localeCompare(b, 'en', { numeric: true })
}

/** Whether a Julia has what came in `since`. Pre-releases count, and an unknown Julia is taken for a new one. */
export const hasFeatureOf = (julia: string | null, since: string): boolean =>
  julia === null || compareNumbers(numbersOf(julia), numbersOf(since)) >= 0

export function allows(ranges: VersionRange[], version: string): boolean {
  const numbers = numbersOf(version)
  return ranges.some(
    ({ lower, upper }) => compareNumbers(numbers, lower) >= 0 && compareNumbers(numbers, upper, upper.length) <= 0,
  )
}

const VERSION = String.raw`v?(\d+(?:\.\d+){0,2})`
const SEMVER = new RegExp(`^([~^]?)${VERSION}$`)
const INEQUALITY = new RegExp(`^(≥|>=|=|<)\\s*v?${VERSION}$`)
const HYPHEN = new RegExp(String.raw`^${VERSION}\s+-\s+${VERSION}$`)

function compatRange(part: string): VersionRange {
  const [, from, to] = HYPHEN.exec(part) ?? []
  if (from && to) return { lower: numbersOf(from), upper: numbersOf(to) }
  const [, operator, version] = SEMVER.exec(part) ?? INEQUALITY.exec(part) ?? []
  if (!version) {
    const hint = /^(>|<=|≤)/.test(part)
      ? 'Use >= or <.'
      : /\d-\d/.test(part)
        ? 'A hyphen needs a space on each side.'
        : 'Write, say, 1.2, ~1.2.3, =1.2.3, >= 1.2 or 1.2 - 3.'
    throw new Error(`${part ? `“${part}”` : 'An empty entry'} is not a version specifier. ${hint}`)
  }
  const given = numbersOf(version)
  const [major = 0, minor = 0, patch = 0] = given
  if (given.length === 3 && major + minor + patch === 0) throw new Error('0.0.0 is not a valid version.')
  if (operator === '=') return { lower: given, upper: [major, minor, patch] }
  if (operator === '>=' || operator === '≥') return { lower: given, upper: [] }
  if (operator === '~') return { lower: given, upper: given.slice(0, 2) }
  if (operator === '<') {
    if (major + minor + patch === 0) throw new Error('No version is below 0.')
    return { lower: [], upper: patch ? [major, minor, patch - 1] : minor ? [major, minor - 1] : [major - 1] }
  }
  // A caret holds the first part that is not zero.
  return { lower: given, upper: given.slice(0, given.findIndex((number) => number > 0) + 1 || given.length) }
}

/** Reads a [compat] entry. Throws, with advice, on one that Pkg would refuse. */
export const parseCompat = (entry: string): VersionRange[] => entry.split(',').map((part) => compatRange(part.trim()))

export function compatProblem(entry: string): string | undefined {
  try {
    parseCompat(entry)
    return undefined
  } catch (error) {
    return (error as Error).message
  }
}

/** False only when the entry is valid and leaves the version out. */
export const compatAllows = (entry: string, version: string): boolean =>
  compatProblem(entry) !== undefined || allows(parseCompat(entry), version)

/** Reads a registry's `1.2-3`, `0.5` or `*`. */
export function parseRegistryRange(text: string): VersionRange {
  const [from = '', to = from] = text.split('-').map((part) => part.trim().replace(/^v/, ''))
  const boundOf = (part: string): Bound => (part === '*' ? [] : numbersOf(part))
  return { lower: boundOf(from), upper: boundOf(to) }
}

export function describeRanges(ranges: VersionRange[]): string {
  const describe = ({ lower, upper }: VersionRange): string => {
    const from = [0, 1, 2].map((index) => lower[index] ?? 0).join('.')
    if (upper.length === 0) return `${from} and later`
    if (upper.length === 3) return from === upper.join('.') ? `only ${from}` : `${from} to ${upper.join('.')}`
    return `${from} to ${upper.join('.')}.x`
  }
  return ranges.map(describe).join(', or ')
}

/** The entry that allows a version and its non-breaking successors. */
export function suggestCompat(version: string): string {
  const [major = 0, minor = 0, patch = 0] = numbersOf(version)
  return major || minor || !patch ? `${major}.${minor}` : `0.0.${patch}`
}
