import { join } from 'node:path'
import { readIgnoredRules } from '@main/julia/command/project-settings'
import type { AppContext } from '@main/julia/setup/context'
import { currentLayout } from '@main/julia/setup/layout'
import type { EngineOptions } from './engine'

export const cacheFolderIn = (home: string): string => join(home, 'cache', 'index')

export async function engineOptions(app: AppContext, folder: string | null): Promise<EngineOptions> {
  const [layout, ignoredRules] = await Promise.all([currentLayout(app, folder), readIgnoredRules(app, folder)])
  return { folder, layout, ignoredRules, cacheFolder: cacheFolderIn(app.home) }
}
