import { plainText } from '@main/platform/processes/plain-text'

export const TELLING_LENGTH = 20_000

/** The last line, or the one with the error. */
export function tellingLine(output: string, failed: boolean): string {
  const lines = plainText(output.slice(-TELLING_LENGTH))
    .split('\n')
    .filter((line) => line.trim())
  return ((failed && lines.findLast((line) => line.startsWith('ERROR: '))) || (lines.at(-1) ?? '')).slice(0, 300)
}
