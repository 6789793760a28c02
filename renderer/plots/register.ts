import { ChartLine } from 'lucide-react'
import { create } from 'zustand'
import type { PlotInfo } from '@common/contract/plots'
import { api } from '../api'
import { activeRepl } from '../repl/repls'
import { FocusRequest } from '../workbench/focus'
import { started } from '../workbench/lifecycle'
import { lazyView, registerView, revealView } from '../workbench/views'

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
