import type { gitFeature } from '@common/features/git'
import { defineFeature } from '@main/julia/setup/feature'

export const git = defineFeature<typeof gitFeature>({
  git: { load: async () => (await import('./service')).createGitService },
})

export { overNetwork } from './network'
export { Repository } from './repository'
