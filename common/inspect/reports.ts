import { counted, formatBytes, formatSeconds } from '../format'
import type { Report } from './model'

export const NO_SAMPLES = 'No samples: run it longer'

/** What stands beside the code that a tool has run. */
export function describeReport(report: Report): string {
  if (report.tool === 'which') return report.method.signature
  if (report.tool === 'held') return `${report.hasRun ? 'Ran once' : 'Not run'}: it ${report.change}`
  if (report.tool === 'time') {
    const { later, first } = report
    const { seconds, allocations, bytes } = later ?? first
    const memory = `${counted(allocations, 'allocation')}${bytes ? `, ${formatBytes(bytes)}` : ''}`
    const calls = later ? `first call ${formatSeconds(first.seconds)}` : 'one call, with compiling'
    return `${formatSeconds(seconds)} · ${memory} · ${calls}`
  }
  const weight = report.nodes.reduce((sum, [parent, , total]) => sum + (parent < 0 ? total : 0), 0)
  if (report.tool === 'profile') return weight ? counted(weight, 'sample') : NO_SAMPLES
  if (weight) return `About ${formatBytes(weight * report.scale)} allocated`
  return report.scale > 1 ? 'Too few allocations to sample' : 'No allocations'
}
