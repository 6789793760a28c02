// What the launcher scripts need from the app, under plain Node.
import { findJulia } from '../julia/discovery'
import { SettingsStore } from '../settings/store'
import { trefoilHome } from '../storage/home'
import { Notices } from '../storage/notices'
import { answer } from './answer'
import { parseArguments } from './arguments'

/** The exit code of a call that is done, or null when it asks for a window. */
export function runWithoutWindow(args: string[], cwd: string): number | null {
  const invocation = parseArguments(args, cwd, 'refuse')
  return invocation.kind === 'open' ? null : answer(invocation)
}

/** The Julia that the app would use, or null. */
export async function locateJulia(): Promise<string | null> {
  const notices = new Notices()
  const settings = await new SettingsStore(trefoilHome(), notices).load()
  for (const notice of notices.take()) console.error(`trefoil: ${notice}`)
  return findJulia(settings.current.juliaPath, null).then(
    ({ julia }) => julia.path,
    () => null,
  )
}
