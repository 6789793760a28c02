import type { environmentsFeature } from '@common/features/environments'
import { defineFeature } from '@main/julia/setup/feature'

export const environments = defineFeature<typeof environmentsFeature>({
  environments: { load: async () => (await import('./service')).createEnvironmentsService },
})

export { knownEnvironments } from './catalogue'
export { differenceOf, filesOf, readFileSet, type FileSet } from './changes/file-set'
export { rewritePaths } from './changes/mirror'
export { mirrorOf } from './changes/propose'
export { editToml } from './changes/toml-edit'
export { readEnvironment } from './reading/read'
export { logUsage } from './reading/usage-log'
