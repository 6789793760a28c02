import { declare } from '@common/platform/contract/declaration'
import { scripts } from './scripts-contract'
import { slurm } from './slurm-contract'
import { stored } from './stored'

export const batchFeature = declare({
  services: { scripts, slurm },
  stored,
})

export type { Sweep } from './scripts-contract'
