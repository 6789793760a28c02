import { ChartLine } from 'lucide-react'
import { create } from 'zustand'
import type { PlotInfo } from '@common/features/inspecting/plots-contract'
import { api } from '@renderer/api'
import { activeRepl } from '@renderer/julia/repls/repls'
import type { Feature } from '@renderer/workbench/feature'
import { FocusRequest } from '@renderer/workbench/focus'
import { lazyView, revealView } from '@renderer/workbench/views'

export const plotsFocus = new FocusRequest()

/** With none chosen, the newest is shown. */
export const usePlots = create<{ all: PlotInfo[]; chosen?: number }>(() => ({ all: [] }))

function follow(all: PlotInfo[]): void {
  const newest = usePlots.getState().all.at(-1)?.id ?? 0
  const hasArrived = all.some(({ id, repl }) => id > newest && repl === activeRepl()?.id)
  usePlots.setState(hasArrived ? { all, chosen: undefined } : { all })
  if (hasArrived) revealView('Plots')
}

export const plots: Feature = {
  views: [
    {
      name: 'Plots',
      pane: 'right',
      order: 20,
      icon: ChartLine,
      Component: lazyView(() => import('./PlotsView')),
      focus: plotsFocus.request,
    },
  ],
  start(lifetime) {
    lifetime.own(api.plots.on('changed', follow))
    // After a reload of the page, the plots are still there.
    lifetime.afterFirstScreen(async () => usePlots.setState({ all: await api.plots.list() }))
  },
}
