import * as z from 'zod/mini'
import { declare } from '@common/platform/contract/declaration'
import { absolutePath } from '@common/platform/contract/define'
import { search } from './search-contract'
import { timeline } from './timeline-contract'

export const filesFeature = declare({
  services: { search, timeline },
  windowState: { expandedFolders: z.array(absolutePath) },
  stored: { changes: { name: 'changes', version: 1 } },
})
