import type { testingFeature } from '@common/features/testing'
import { defineFeature } from '@main/julia/setup/feature'

export const testing = defineFeature<typeof testingFeature>({
  testing: { load: async () => (await import('./service')).createTestingService },
})
