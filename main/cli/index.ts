// What the launcher scripts need from the app, under plain Node.
import { resolve } from 'node:path'
import { findJulia } from '../julia/discovery'
import { answer } from './answer'
import { parseArguments } from './arguments'
import { loadSettings } from './settings'

/** The exit code of a call that is done, or null when it asks for a window. */
export async function runWithoutWindow(args: string[], cwd: string): Promise<number | null> {
  const invocation = parseArguments(args, cwd, 'refuse')
  return invocation.kind === 'open' ? null : answer(invocation, resolve(__dirname, '..', '..'))
}

/** The Julia that the app would use, or null. */
export async function locateJulia(): Promise<string | null> {
  return findJulia((await loadSettings()).juliaPath, null).then(
    ({ julia }) => julia.path,
    () => null,
  )
}
