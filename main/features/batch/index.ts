import type { batchFeature } from '@common/features/batch'
import { defineFeature } from '@main/julia/setup/feature'

export const batch = defineFeature<typeof batchFeature>({
  scripts: { load: async () => (await import('./scripts-service')).createScriptsService },
  slurm: { load: async () => (await import('./slurm-service')).createSlurmService },
})
