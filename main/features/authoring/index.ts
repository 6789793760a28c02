import type { authoringFeature } from '@common/features/authoring'
import { defineFeature } from '@main/julia/setup/feature'

export const authoring = defineFeature<typeof authoringFeature>({
  documenter: { load: async () => (await import('./documenter/service')).createDocumenterService },
  projects: { load: async () => (await import('./projects/service')).createProjectsService },
})
