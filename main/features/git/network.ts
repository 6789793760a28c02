import { TrefoilError } from '@common/platform/errors'
import type { Git } from '@main/platform/processes/git'
import type { Terminals } from '@main/platform/window/terminals'

/** Runs git in a terminal, where it can ask for a password. An address may hold one, so a heading is optional. */
export async function overNetwork(terminals: Terminals, git: Git, args: string[], heading?: string): Promise<void> {
  const title = `git ${args[0]}`
  const { exitCode } = await terminals.run({ ...git.call(args), title, heading, show: 'focus' })
  if (exitCode !== 0) throw new TrefoilError('failed', `${title} did not succeed. The Terminal view says why.`)
}
