import { createHash } from 'node:crypto'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import type { Stored } from '@common/platform/contract/declaration'

/** The folder for all of Trefoil's settings and state. */
export function trefoilHome(env: NodeJS.ProcessEnv = process.env): string {
  if (env.TREFOIL_HOME) return resolve(env.TREFOIL_HOME)
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Trefoil')
  if (process.platform === 'win32') return join(env.APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Trefoil')
  return join(env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'trefoil')
}

/** A file name that stands for any text, however long or odd. */
export const nameFor = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 24)

export const workspaceFolder = (home: string, project: string | null): string =>
  join(home, 'workspaces', project === null ? 'no-project' : nameFor(project))

/** For what is not JSON, and so has its version in its folder's name. */
export const storedFolder = (parent: string, { name, version }: Stored): string => join(parent, name, `v${version}`)
