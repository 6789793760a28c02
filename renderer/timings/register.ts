import { Timer } from 'lucide-react'
import { create } from 'zustand'
import type { Timing } from '@common/contract/timings'
import { api } from '../api'
import { useRepls } from '../repl/repls'
import { onJuliaEditor } from '../run/editor-commands'
import { runFromEditor, toolFinished } from '../run/runner'
import { registerCommands } from '../workbench/commands'
import { FocusRequest } from '../workbench/focus'
import { attempt } from '../workbench/notifications'
import { lazyView, registerView, revealView } from '../workbench/views'
import { askToRepeat } from './repeating'

export const timingsFocus = new FocusRequest()

/** Newest first. Without a baseline, each run is compared with the last one of the same code. */
export const useTimings = create<{ runs?: Timing[]; baseline?: number }>(() => ({}))

export const showRuns = (runs: Promise<Timing[]>): void =>
  attempt(async () => useTimings.setState({ runs: await runs }))

export function registerTimings(): void {
  registerView({
    name: 'Timings',
    pane: 'right',
    icon: Timer,
    minor: true,
    Component: lazyView(() => import('./TimingsView')),
    focus: timingsFocus.request,
  })
  registerCommands({
    id: 'timings.run',
    title: 'Time It',
    keys: ['Mod+Alt+K'],
    menu: ['Run', 3],
    ...onJuliaEditor((open) => runFromEditor(open, 'block', false, 'time')),
  })
  toolFinished.on(({ repl, report, request }) => {
    if (report?.tool === 'held') attempt(() => askToRepeat(repl, request, report))
    if ((report?.tool !== 'time' && report?.tool !== 'held') || !report.first) return
    const { code, path, title, line } = request
    const { first } = report
    const once = { ...first, fastest: first.seconds, slowest: first.seconds, calls: 0 }
    const later = (report.tool === 'time' && report.later) || once
    const byBenchmarkTools = report.tool === 'time' && report.byBenchmarkTools
    const juliaVersion = useRepls.getState().repls.find(({ id }) => id === repl)?.version ?? ''
    showRuns(
      api.timings.add({
        at: Date.now(),
        code,
        file: path ?? title,
        line,
        juliaVersion,
        first,
        later,
        byBenchmarkTools,
      }),
    )
    revealView('Timings')
  })
}
