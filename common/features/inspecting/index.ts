import { declare } from '@common/platform/contract/declaration'
import { inspecting } from './contract'
import { plots } from './plots-contract'
import { tools } from './tools'

export const inspectingFeature = declare({ services: { inspecting, plots }, tools })
