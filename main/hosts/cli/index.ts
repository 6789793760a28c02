// What the launcher scripts need from the app, under plain Node.
import { dirname, resolve } from 'node:path'
import { remoteFolderOf } from '@common/platform/address'
import { planLaunch } from '@main/julia/command/plan'
import { nearestProject } from '@main/julia/project/project'
import { headless } from '../backend/headless'
import { answer } from './answer'
import { parseArguments } from './arguments'

const RESOURCES = resolve(__dirname, '..', '..')

/** The exit code of a call that is done, or null when it asks for a window. */
export async function runWithoutWindow(args: string[], cwd: string): Promise<number | null> {
  const invocation = parseArguments(args, cwd, 'refuse')
  return invocation.kind === 'open' ? null : answer(invocation, RESOURCES)
}

/** Serves what a window would have opened, where there is no display for one. */
export async function serveInstead(args: string[], cwd: string): Promise<number> {
  const invocation = parseArguments(args, cwd, 'refuse')
  if (invocation.kind !== 'open') return answer(invocation, RESOURCES)
  const { folders, files } = invocation
  if (folders.some(remoteFolderOf)) throw new Error('A folder on another machine needs a window.')
  const last = files.at(-1)
  const folder = folders.at(-1) ?? (last && ((await nearestProject(dirname(last.path))) ?? dirname(last.path)))
  return answer({ kind: 'serve', folder: folder ?? null, files }, RESOURCES)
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
