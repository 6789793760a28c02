import type { PlotInfo } from '@common/features/inspecting/plots-contract'
import { TrefoilError } from '@common/platform/errors'
import { MAX_PLOT_HISTORY_BYTES, MAX_PLOTS } from '@common/platform/limits'
import type { Plot } from '@main/julia/session/outputs'

/** A window's plots, within a cap on their count and their bytes. */
export class PlotHistory {
  private plots: { info: PlotInfo; data: Buffer }[] = []
  private lastId = 0

  get list(): PlotInfo[] {
    return this.plots.map(({ info }) => info)
  }

  add(repl: number, { format, title, data }: Plot): void {
    this.plots.push({ info: { id: ++this.lastId, repl, format, title, bytes: data.length }, data })
    let bytes = this.plots.reduce((sum, { info }) => sum + info.bytes, 0)
    while (this.plots.length > MAX_PLOTS || bytes > MAX_PLOT_HISTORY_BYTES) bytes -= this.plots.shift()?.info.bytes ?? 0
  }

  read(id: number): Buffer {
    const found = this.plots.find(({ info }) => info.id === id)
    if (!found) throw new TrefoilError('not-found', 'That plot has left the history.')
    return found.data
  }

  remove(leaves: (info: PlotInfo) => boolean): void {
    this.plots = this.plots.filter(({ info }) => !leaves(info))
  }
}
