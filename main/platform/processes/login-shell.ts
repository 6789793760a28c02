import { randomUUID } from 'node:crypto'
import { homedir } from 'node:os'
import { basename, delimiter } from 'node:path'
import { within } from '@common/platform/async'
import { logEvent } from '../log/log'
import { startForOutput } from './program'

const TIMEOUT_MS = 10_000
/** These describe the probe, not the user's set-up. */
const SHELL_OWN = ['PWD', 'OLDPWD', 'SHLVL', '_']

/** The variables that the user's profile sets. Empty where the shell fails or hangs. */
export async function readLoginEnvironment(env: NodeJS.ProcessEnv): Promise<NodeJS.ProcessEnv> {
  if (process.platform === 'win32') return {}
  const shell = env.SHELL || '/bin/sh'
  // Profiles print greetings, so the variables stand between markers.
  const marker = randomUUID()
  const flags = /^t?csh$/.test(basename(shell)) ? ['-ic'] : ['-i', '-l', '-c']
  const args = [...flags, `printf ${marker}; /usr/bin/env -0; printf ${marker}`]
  const child = startForOutput({ program: shell, args, cwd: homedir(), env })
  const listing = new Promise<string>((resolve) => {
    let output = ''
    // An agent started by the profile may hold the pipe open, so do not wait for it to close.
    child.stdout.setEncoding('utf8').on('data', (chunk: string) => {
      const parts = (output += chunk).split(marker)
      if (parts.length > 2) resolve(parts[1] ?? '')
    })
    child.on('error', () => resolve('')).on('close', () => resolve(''))
  })
  const text = await within(TIMEOUT_MS, listing)
  if (text === undefined) child.kill('SIGKILL')
  if (!text) logEvent(`The login shell ${shell} did not give its variables`)
  child.stdout.destroy()
  const pairs = (text ?? '').split('\0').flatMap((entry) => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(entry) ?? []
    return name && !SHELL_OWN.includes(name) ? [[name, value] as const] : []
  })
  return Object.fromEntries(pairs)
}

let cached: Promise<NodeJS.ProcessEnv> | undefined

export const loginEnvironment = (): Promise<NodeJS.ProcessEnv> => (cached ??= readLoginEnvironment(process.env))

/** The variables that Julia would get in the user's terminal. */
export async function userEnvironment(): Promise<NodeJS.ProcessEnv> {
  // Windows spells it Path, and a copy no longer ignores case.
  if (process.platform === 'win32')
    return Object.fromEntries(
      Object.entries(process.env).map(([name, value]) => [name.replace(/^path$/i, 'PATH'), value]),
    )
  // Started from a terminal, Trefoil has inherited them already.
  if (process.env.TERM) return { ...process.env }
  const login = await loginEnvironment()
  // A profile may reset PATH, so what Trefoil inherited stays on it.
  const folders = [login.PATH, process.env.PATH].flatMap((path) => path?.split(delimiter) ?? [])
  return { ...login, ...process.env, PATH: [...new Set(folders)].join(delimiter) }
}
