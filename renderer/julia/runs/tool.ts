import type { HeldReport, RunRequest } from '@common/julia/contract/repl'

export interface ToolRun<Report> {
  repl: number
  request: RunRequest
  report: Report
}

/** A feature's way to run a block and report on it, such as Time It. Its other half is in bridge/. */
export interface Tool<Report = unknown> {
  name: string
  /** Stands beside the code in the REPL. */
  note: string
  /** What stands beside the code in the editor. */
  describe(report: Report): string
  /** There is no report if the code failed or was interrupted. */
  finished(run: ToolRun<Report | undefined>): void
  /** For a tool that runs the block more than once, and so must ask if the block changes things. */
  repeating?: {
    words(hasRun: boolean): { answer: string; consequence: string }
    held?(run: ToolRun<HeldReport>): void
  }
}

export const isHeld = (report: unknown): report is HeldReport => (report as HeldReport | undefined)?.tool === 'held'

export const describeHeld = ({ hasRun, change }: HeldReport): string =>
  `${hasRun ? 'Ran once' : 'Not run'}: it ${change}`
