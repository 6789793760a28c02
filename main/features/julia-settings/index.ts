import type { juliaSettingsFeature } from '@common/features/julia-settings'
import { defineFeature } from '@main/julia/setup/feature'

export const juliaSettings = defineFeature<typeof juliaSettingsFeature>({
  juliaSettings: { load: async () => (await import('./service')).createJuliaSettingsService },
  startup: { load: async () => (await import('./startup/service')).createStartupService },
})

export { doctorReport, doctorText } from './doctor/report'
