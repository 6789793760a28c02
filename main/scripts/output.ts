import { stripVTControlCharacters } from 'node:util'

export const TELLING_LENGTH = 20_000

export const plain = (output: string): string => stripVTControlCharacters(output).replace(/\r+\n?/g, '\n')

/** The last line, or the one with the error. */
export function tellingLine(output: string, failed: boolean): string {
  const lines = plain(output.slice(-TELLING_LENGTH))
    .split('\n')
    .filter((line) => line.trim())
  return ((failed && lines.findLast((line) => line.startsWith('ERROR: '))) || (lines.at(-1) ?? '')).slice(0, 300)
}
