// CSV for a spreadsheet. The table viewer writes its cells in Julia, and a test holds the two to one rule.

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i
/** Spreadsheets skip leading space, and some take the full-width signs too. */
// eslint-disable-next-line no-control-regex -- they skip control characters as well
const FORMULA_START = /^(?:[\t\r\n]|[\s\x00-\x1f\x85\u180e]*[-=+@\uff0d\uff1d\uff0b\uff20])/

/** A spreadsheet would run a cell that starts like a formula, so such text gets an apostrophe. */
export function textCell(text: string): string {
  const safe = FORMULA_START.test(text) ? `'${text}` : text
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe
}

/** These cells have no types, so what reads as a number is one. */
const cellOf = (text: string): string => (NUMBER.test(text) ? text : textCell(text))

export const csvOf = (rows: string[][]): string => rows.map((row) => `${row.map(cellOf).join(',')}\r\n`).join('')
