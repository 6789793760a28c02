import { declare } from '@common/platform/contract/declaration'
import { notebooks } from './contract'

export const documentsFeature = declare({ services: { notebooks } })
