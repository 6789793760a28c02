import * as z from 'zod/mini'
import { declare } from '@common/platform/contract/declaration'
import { timing, timings } from './contract'

export const timingsFeature = declare({
  services: { timings },
  stored: { runs: { name: 'timings.json', version: 1, schema: z.object({ runs: z.array(timing) }) } },
})
