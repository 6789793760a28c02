import { declare } from '@common/platform/contract/declaration'
import { inspecting } from './contract'
import { plots } from './plots-contract'

export const inspectingFeature = declare({ services: { inspecting, plots } })

export type { DocNode } from './model'
