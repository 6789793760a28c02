// What the chosen modules mean for a launch.
import { delimiter, isAbsolute, resolve } from 'node:path'
import type { SitePaths } from '@common/julia/contract/start-settings'
import { messageOf } from '@common/platform/errors'
import { isReadOnly } from '@main/platform/files/entries'

export interface ModuleEffects {
  changes: NodeJS.ProcessEnv
  site: SitePaths
  /** The folders in which they put a Julia, if they do. */
  juliaPath?: string
  failure?: string
}

export async function moduleEffects(base: NodeJS.ProcessEnv, names: string[]): Promise<ModuleEffects> {
  const none = { changes: {}, site: { depots: [], environments: [] } }
  if (names.length === 0) return none
  let changes: NodeJS.ProcessEnv
  try {
    changes = await (await import('./module-system')).changesFrom(base, names)
  } catch (error) {
    return { ...none, failure: `“module load ${names.join(' ')}” failed. ${messageOf(error)}` }
  }
  const added = (name: string): string[] =>
    (changes[name]?.split(delimiter) ?? []).filter(
      (entry) => isAbsolute(entry) && !base[name]?.split(delimiter).includes(entry),
    )
  // Sites often put a folder of the user's own first, on their scratch disk.
  const [first = ''] = changes.JULIA_DEPOT_PATH?.split(delimiter) ?? []
  const own = (await isReadOnly(first)) ? undefined : first
  const depots = added('JULIA_DEPOT_PATH').filter((depot) => depot !== own)
  return {
    changes,
    site: {
      depots: depots.map((path) => resolve(path)),
      environments: added('JULIA_LOAD_PATH').map((path) => resolve(path)),
    },
    // One that was loaded before Trefoil started adds nothing.
    juliaPath: names.some((name) => /julia/i.test(name)) ? (changes.PATH ?? base.PATH) : added('PATH').join(delimiter),
  }
}
