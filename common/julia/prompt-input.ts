const MODE_KEYS: Record<string, string> = { pkg: ']', shell: ';', help: '?' }

/** Code must not be able to steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\t\n]/gu, '\ufffd')

/** Clears the line, and leaves any mode. */
export const CLEAR_PROMPT = '\x05\x15\b'

export const bracketedPaste = (text: string): string => `\x1b[200~${printable(text)}\x1b[201~`

/** The keys that put code at the prompt and do not run it. */
export function promptInput(code: string, mode: string): string {
  const [first = '', ...rest] = code.split('\n')
  // Julia runs the complete statements of a paste, unless the prompt already holds a line break.
  const more = rest.length > 0 ? `\x1b\r${bracketedPaste(rest.join('\n'))}` : ''
  return `${CLEAR_PROMPT}${MODE_KEYS[mode] ?? ''}${bracketedPaste(first)}${more}`
}
