import { join } from 'node:path'
import { currentLayout } from '../julia/layout'
import { readIgnoredRules } from '../launch/project-settings'
import type { AppContext } from '../service'
import type { EngineOptions } from './engine'

export async function engineOptions(app: AppContext, folder: string | null): Promise<EngineOptions> {
  const [layout, ignoredRules] = await Promise.all([currentLayout(app, folder), readIgnoredRules(app, folder)])
  return { folder, layout, ignoredRules, cacheFolder: join(app.home, 'cache', 'index'), wasmFolder: __dirname }
}
