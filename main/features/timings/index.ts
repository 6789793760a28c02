import type { timingsFeature } from '@common/features/timings'
import { defineFeature } from '@main/julia/setup/feature'

export const timings = defineFeature<typeof timingsFeature>({
  timings: { load: async () => (await import('./service')).createTimingsService },
})
