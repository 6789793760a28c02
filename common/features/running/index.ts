import * as z from 'zod/mini'
import { declare, setting } from '@common/platform/contract/declaration'

export const runningFeature = declare({
  services: {},
  settings: { inlineResults: setting(z.boolean(), true) },
})
