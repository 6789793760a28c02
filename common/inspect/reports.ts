import { counted, formatBytes, formatSeconds } from '../format'
import type { Report } from './model'

export const NO_SAMPLES = 'No samples: run it longer'

/** What stands beside the code that a tool has run. */
export function describeReport(report: Report): string {
  if (report.tool === 'which') return report.method.signature
  if (report.tool === 'time') {
    const { later, first } = report
    const memory = `${counted(later.allocations, 'allocation')}${later.bytes ? `, ${formatBytes(later.bytes)}` : ''}`
    return `${formatSeconds(later.seconds)} · ${memory} · first call ${formatSeconds(first.seconds)}`
  }
  const weight = report.nodes.reduce((sum, [parent, , total]) => sum + (parent < 0 ? total : 0), 0)
  if (report.tool === 'profile') return weight ? counted(weight, 'sample') : NO_SAMPLES
  return weight ? `About ${formatBytes(weight * report.scale)} allocated` : 'No allocations'
}
