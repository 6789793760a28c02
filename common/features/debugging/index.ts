import * as z from 'zod/mini'
import { declare } from '@common/platform/contract/declaration'
import { label } from '@common/platform/contract/define'
import { breakpoint, debugging } from './contract'

export const debuggingFeature = declare({
  services: { debugging },
  windowState: {
    breakpoints: z.array(z.extend(breakpoint, { path: label, disabled: z.optional(z.boolean()) })),
    watches: z.array(label),
  },
})
