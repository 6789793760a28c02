import { declare } from '@common/platform/contract/declaration'
import { git } from './contract'

export const gitFeature = declare({ services: { git } })
