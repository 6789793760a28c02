// What the launcher scripts need from the app, under plain Node.
import { resolve } from 'node:path'
import { planLaunch } from '../launch/plan'
import { answer } from './answer'
import { parseArguments } from './arguments'
import { headless } from './headless'

const RESOURCES = resolve(__dirname, '..', '..')

/** The exit code of a call that is done, or null when it asks for a window. */
export async function runWithoutWindow(args: string[], cwd: string): Promise<number | null> {
  const invocation = parseArguments(args, cwd, 'refuse')
  return invocation.kind === 'open' ? null : answer(invocation, RESOURCES)
}

/** The Julia that the app would use, or null. */
export function locateJulia(): Promise<string | null> {
  return headless(RESOURCES, (app) =>
    planLaunch(app, null).then(
      ({ julia }) => julia.path,
      () => null,
    ),
  )
}
