import { declare } from '@common/platform/contract/declaration'
import { environments } from './contract'
import { stored } from './stored'

export const environmentsFeature = declare({
  services: { environments },
  stored,
})

export type { Difference, Environment, Problem } from './model'
export { isPackageName } from './specs'
