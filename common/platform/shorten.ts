// Shortens a value's text so that it cannot be read as another value: a number keeps its size, or goes whole.

const NUMBER =
  /"(?:\\.|[^"\\])*"?|(?<=(?:^|[\s([{,;:=/×"])[-+]?)(\d{1,3}(?:,\d{3})+|\d+)(?:\.(\d+))?(…?)([ef][-+]?\d+)?(?=$|[\s)\]},;:/×"%]|im\b|[KMBT]\b)/g
const HAS_EXPONENT = /\d…?[ef][-+]?\d/

/** With fewer, a list is better served by fewer numbers. */
const FEWEST_DIGITS = 3
const MOST_DIGITS = 120

interface NumberAt {
  start: number
  end: number
  whole: string
  fraction: string
  exponent: string
  /** Digits are missing from it already. */
  isCut: boolean
}

/** Digits in a string are only characters, unless an exponent follows that could be lost. */
function numbersIn(text: string, isString: boolean, offset = 0): NumberAt[] {
  return [...text.matchAll(NUMBER)].flatMap(
    ({ 0: all, 1: whole, 2: fraction = '', 3: cut, 4: exponent = '', index }) => {
      const start = offset + index
      if (whole === undefined)
        return HAS_EXPONENT.test(all) ? numbersIn(all.slice(1).replaceAll('"', ' '), true, start + 1) : []
      return isString && !exponent ? [] : { start, end: start + all.length, whole, fraction, exponent, isCut: !!cut }
    },
  )
}

/** Such as 1.234…e-19. bridge/src/views/brief.jl follows the same rules. */
function withFewerDigits({ whole, fraction, exponent, isCut }: NumberAt, kept: number): string | undefined {
  const digits = (whole + fraction).replace(/^0+/, '')
  if (digits.length <= kept || whole.includes(',') || (isCut && !fraction && !exponent)) return undefined
  const decimals = Math.max(1, fraction.length - digits.length + kept)
  const plain = fraction ? `${whole}.${fraction.slice(0, decimals)}…${exponent}` : undefined
  const power = BigInt(digits.length - fraction.length - 1) + BigInt(exponent.slice(1) || 0)
  const scientific = `${digits[0]}.${digits.slice(1, kept)}…${exponent[0] ?? 'e'}${power}`
  return plain && plain.length <= scientific.length ? plain : scientific
}

function withShorterNumbers(text: string, numbers: NumberAt[], kept: number): string {
  let [result, done] = ['', 0]
  for (const number of numbers) {
    const shorter = withFewerDigits(number, kept)
    if (!shorter || shorter.length >= number.end - number.start) continue
    result += text.slice(done, number.start) + shorter
    done = number.end
  }
  return result + text.slice(done)
}

function cutAt(text: string, numbers: NumberAt[], length: number): string {
  const within = numbers.find(({ start, end }) => start < length && length <= end)
  // Half of a character past U+FFFF is none.
  return `${text.slice(0, within?.start ?? length).replace(/[\ud800-\udbff]$/, '')}…`
}

/** The text for the highest count that fits. */
function longest(from: number, to: number, textFor: (count: number) => string, fits: (text: string) => boolean) {
  let best: string | undefined
  while (from <= to) {
    const middle = (from + to) >> 1
    const text = textFor(middle)
    if (fits(text)) [best, from] = [text, middle + 1]
    else to = middle - 1
  }
  return best
}

/** `isString` says that the text is a string's own, without its quotes. */
export function shortened(text: string, fits: (text: string) => boolean, isString = false): string {
  if (fits(text)) return text
  const numbers = numbersIn(text, isString)
  const fewest = numbers.length === 1 ? 2 : FEWEST_DIGITS
  const whole = longest(fewest, MOST_DIGITS, (kept) => withShorterNumbers(text, numbers, kept), fits)
  if (whole !== undefined) return whole
  const brief = withShorterNumbers(text, numbers, FEWEST_DIGITS + 1)
  const left = numbersIn(brief, isString)
  return longest(1, brief.length - 1, (length) => cutAt(brief, left, length), fits) ?? '…'
}
