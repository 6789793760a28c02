import type { ProgressBar } from '@common/julia/contract/repl'
import { throttle } from '@common/platform/async'

const PROGRESS_GAP_MS = 50
/** Bars that are never finished must not pile up. */
const MAX_BARS = 50

export interface Plot {
  format: string
  title: string
  data: Buffer
}

export interface OutputListener {
  plotted(plot: Plot): void
  progressed(bars: ProgressBar[]): void
}

/** Gathers what bridge/src/repl/hooks.jl catches: plots, which come in parts, and progress. */
export class Outputs {
  private readonly parts = new Map<string, Buffer[]>()
  private readonly bars = new Map<string, ProgressBar>()
  private readonly reportSoon = throttle(PROGRESS_GAP_MS, () => this.listener.progressed([...this.bars.values()]))

  constructor(private readonly listener: OutputListener) {}

  addPlotPart(id: string, hex: string): void {
    this.parts.set(id, [...(this.parts.get(id) ?? []), Buffer.from(hex, 'hex')])
  }

  finishPlot(id: string, format: string, title: string): void {
    const data = Buffer.concat(this.parts.get(id) ?? [])
    this.parts.delete(id)
    this.listener.plotted({ format, title, data })
  }

  setProgress(bar: ProgressBar): void {
    if (bar.share !== null && bar.share >= 1) this.bars.delete(bar.id)
    else this.bars.set(bar.id, bar)
    for (const oldest of [...this.bars.keys()].slice(0, -MAX_BARS)) this.bars.delete(oldest)
    this.reportSoon()
  }

  /** An error or an interrupt leaves these unfinished. A task that goes on brings its bar back. */
  commandEnded(): void {
    if (this.bars.size > 0) this.reportSoon()
    this.bars.clear()
  }
}
