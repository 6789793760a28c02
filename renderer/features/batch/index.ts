import type { Feature } from '@renderer/workbench/feature'
import { runs } from './runs/part'
import { slurm } from './slurm/part'

export const batch: Feature = { parts: [runs, slurm] }
