import { ChartLine } from 'lucide-react'
import { create } from 'zustand'
import type { PlotInfo } from '@common/features/inspecting/plots-contract'
import { api } from '@renderer/api'
import { activeRepl } from '@renderer/julia/repls/repls'
import { FocusRequest } from '@renderer/workbench/focus'
import { started } from '@renderer/workbench/lifecycle'
import { lazyView, registerView, revealView } from '@renderer/workbench/views'

export const plotsFocus = new FocusRequest()

/** With none chosen, the newest is shown. */
export const usePlots = create<{ all: PlotInfo[]; chosen?: number }>(() => ({ all: [] }))

function follow(all: PlotInfo[]): void {
  const newest = usePlots.getState().all.at(-1)?.id ?? 0
  const hasArrived = all.some(({ id, repl }) => id > newest && repl === activeRepl()?.id)
  usePlots.setState(hasArrived ? { all, chosen: undefined } : { all })
  if (hasArrived) revealView('Plots')
}

export function registerPlots(): void {
  registerView({
    name: 'Plots',
    pane: 'right',
    icon: ChartLine,
    Component: lazyView(() => import('./PlotsView')),
    focus: plotsFocus.request,
  })
  api.plots.on('changed', follow)
  // After a reload of the page, the plots are still there.
  void started.then(async () => usePlots.setState({ all: await api.plots.list() }))
}
