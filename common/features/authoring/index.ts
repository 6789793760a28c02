import { declare } from '@common/platform/contract/declaration'
import { documenter } from './documenter-contract'
import { projects } from './projects-contract'

export const authoringFeature = declare({ services: { documenter, projects } })

export { tourIn } from './projects'
