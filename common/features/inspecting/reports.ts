import { counted, formatBytes } from '@common/platform/format'
import type { ProfileReport } from './model'

export const NO_SAMPLES = 'No samples: run it longer'

export function describeProfile(report: ProfileReport): string {
  const weight = report.nodes.reduce((sum, [parent, , total]) => sum + (parent < 0 ? total : 0), 0)
  if (report.tool === 'profile') return weight ? counted(weight, 'sample') : NO_SAMPLES
  if (weight) return `About ${formatBytes(weight * report.scale)} allocated`
  return report.scale > 1 ? 'Too few allocations to sample' : 'No allocations'
}
