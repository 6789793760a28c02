import * as z from 'zod/mini'
import { declare } from '@common/platform/contract/declaration'
import { testing } from './contract'

export const testingFeature = declare({
  services: { testing },
  windowState: { testOnSave: z.boolean() },
})
