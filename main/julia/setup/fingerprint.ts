import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { nameFor } from '@main/platform/storage/home'
import { shownCommand } from '../command/julia-command'
import type { JuliaLaunch, LaunchOptions } from '../command/plan'
import { depotsFrom } from './layout'

export const startupFileIn = (depot: string): string => join(depot, 'config', 'startup.jl')

/** The first depot does not depend on Julia's version or its bundled depots. */
export function userStartupFile({ env }: LaunchOptions): string | null {
  const [first] = depotsFrom(env.JULIA_DEPOT_PATH, null, [])
  return first === undefined ? null : startupFileIn(first)
}

/** Changes with anything that a running REPL would need a restart to take up. */
export async function fingerprintOf(launch: JuliaLaunch): Promise<string> {
  const startup = launch.effective.startupFile === false ? null : userStartupFile(launch)
  return nameFor(
    JSON.stringify([shownCommand(launch, null), startup ? await readFile(startup, 'latin1').catch(() => '') : '']),
  )
}
