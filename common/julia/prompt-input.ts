const MODE_KEYS: Record<string, string> = { pkg: ']', shell: ';', help: '?' }

/** Code must not be able to steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\t\n]/gu, '\ufffd')

/** With a space to remove, since a key that has nothing to do makes the prompt flash, which draws over what follows. */
const CLEAR_LINE = '\x05 \x15'
/** Clears the line, and leaves any mode. */
export const CLEAR_PROMPT = `${CLEAR_LINE}\b`

export const bracketedPaste = (text: string): string => `\x1b[200~${printable(text)}\x1b[201~`

/** The keys that put code at the prompt and do not run it. `line` is the terminal's line now. */
export function promptInput(code: string, mode: string, line: string): string {
  const clear = /^(shell|help\?|(\(.*\) )?(\[offline\] )?pkg)>/.test(line) ? CLEAR_PROMPT : CLEAR_LINE
  const [first = '', ...rest] = code.split('\n')
  // Julia runs the complete statements of a paste, unless the prompt already holds a line break.
  const more = rest.length > 0 ? `\x1b\r${bracketedPaste(rest.join('\n'))}` : ''
  return `${clear}${MODE_KEYS[mode] ?? ''}${bracketedPaste(first)}${more}`
}
