import { stripVTControlCharacters } from 'node:util'

/* eslint-disable no-control-regex -- escape sequences are what it reads */

/** A terminal's output as text. ConPTY sets titles, and moves the cursor where a program wrote spaces or a new line. */
export const plainText = (output: string): string =>
  stripVTControlCharacters(
    output
      .replace(/\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)/g, '')
      .replace(/\x1b\[(\d{0,3})C/g, (_, count: string) => ' '.repeat(Number(count || 1)))
      .replace(/\x1b\[\d+;1H/g, '\n'),
  ).replace(/\r+\n?/g, '\n')
