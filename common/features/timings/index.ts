import * as z from 'zod/mini'
import { declare } from '@common/platform/contract/declaration'
import { timeIt, timing, timings } from './contract'

export const timingsFeature = declare({
  services: { timings },
  tools: { time: timeIt },
  stored: { runs: { name: 'timings.json', version: 1, schema: z.object({ runs: z.array(timing) }) } },
})
