import type { inspectingFeature } from '@common/features/inspecting'
import { defineFeature } from '@main/julia/setup/feature'
import { createPlotsService } from './plots/service'

export const inspecting = defineFeature<typeof inspectingFeature>({
  inspecting: { load: async () => (await import('./values/service')).createInspectingService },
  // A plot may arrive before any call.
  plots: createPlotsService,
})

/** Loaded on demand, which keeps their checks out of the launch. */
export const inspectingQuestions = () => import('./values/questions')
