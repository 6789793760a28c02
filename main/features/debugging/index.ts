import type { debuggingFeature } from '@common/features/debugging'
import { defineFeature } from '@main/julia/setup/feature'

export const debugging = defineFeature<typeof debuggingFeature>({
  debugging: { load: async () => (await import('./service')).createDebuggingService },
})
