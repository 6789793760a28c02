import type { filesFeature } from '@common/features/files'
import { defineFeature } from '@main/julia/setup/feature'

export const files = defineFeature<typeof filesFeature>({
  search: { load: async () => (await import('./search/service')).createSearchService },
  timeline: { load: async () => (await import('./timeline/service')).createTimelineService },
})
