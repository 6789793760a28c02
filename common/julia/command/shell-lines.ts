import type { ShownCommand } from '../contract/start-settings'

export const SHELLS = { bash: 'bash', fish: 'fish', powershell: 'PowerShell' }

const isPlain = (word: string): boolean => /^[\w/.,:=+-]+$/.test(word)
export const forBash = (word: string): string => (isPlain(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)
const forFish = (word: string): string => (isPlain(word) ? word : `'${word.replace(/['\\]/g, '\\$&')}'`)
// PowerShell takes typographic quotes for plain ones.
const forPowerShell = (word: string): string => `'${word.replace(/['‘’‚‛]/g, '$&$&')}'`

/** A line that starts the same Julia from a terminal. */
export function shellLine({ program, args, variables, modules }: ShownCommand, shell: keyof typeof SHELLS): string {
  const entries = Object.entries(variables)
  if (shell === 'powershell') {
    const settings = entries.map(
      ([name, value]) =>
        `\${env:${name.replace(/[`{}]/g, '`$&')}} = ${value === null ? '$null' : forPowerShell(value)}; `,
    )
    return `${settings.join('')}& ${[program, ...args].map(forPowerShell).join(' ')}`
  }
  const unset = entries.flatMap(([name, value]) => (value === null ? ['-u', name] : []))
  const set = entries.flatMap(([name, value]) => (value === null ? [] : `${name}=${value}`))
  const commands = [
    ...(modules ? [['module', 'load', ...modules]] : []),
    [...(entries.length ? ['env', ...unset, ...set] : []), program, ...args],
  ]
  return commands.map((words) => words.map(shell === 'bash' ? forBash : forFish).join(' ')).join(' && ')
}
