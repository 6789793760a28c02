import type { CallCost, TimeReport } from '@common/features/timings/contract'
import { counted, formatBytes, formatSeconds } from '@common/platform/format'
import { api } from '@renderer/api'
import { useRepls } from '@renderer/julia/repls/repls'
import type { Tool, ToolRun } from '@renderer/julia/runs/tool'
import { revealView } from '@renderer/workbench/views'
import { showRuns } from './store'

function describe({ first, later }: TimeReport): string {
  const { seconds, allocations, bytes } = later ?? first
  const memory = `${counted(allocations, 'allocation')}${bytes ? `, ${formatBytes(bytes)}` : ''}`
  const calls = later ? `first call ${formatSeconds(first.seconds)}` : 'one call, with compiling'
  return `${formatSeconds(seconds)} · ${memory} · ${calls}`
}

function record({ repl, request, report }: ToolRun<Omit<TimeReport, 'tool'> | undefined>): void {
  if (!report) return
  const { code, path, title, line } = request
  const { first, byBenchmarkTools } = report
  const later = report.later ?? { ...first, fastest: first.seconds, slowest: first.seconds, calls: 0 }
  const juliaVersion = useRepls.getState().repls.find(({ id }) => id === repl)?.version ?? ''
  showRuns(
    api.timings.add({ at: Date.now(), code, file: path ?? title, line, juliaVersion, first, later, byBenchmarkTools }),
  )
  revealView('Timings')
}

export const timeIt: Tool<TimeReport> = {
  name: 'time',
  note: 'timed',
  describe,
  finished: record,
  repeating: {
    words: () => ({
      answer: 'Repeat It',
      consequence: 'Time It would call it again and again for a second, perhaps millions of times.',
    }),
    held({ report: { first }, ...run }) {
      if (first) record({ ...run, report: { first: first as CallCost, later: null, byBenchmarkTools: false } })
    },
  },
}
