import type { LucideIcon } from 'lucide-react'
import type { ComponentType } from 'react'
import { create } from 'zustand'
import { everywhere, registerCommands } from './commands'
import { remember, saveStateSoon, workspace } from './workspace'

export type PaneName = 'side' | 'bottom'

export interface View {
  /** Names its ARIA region and its `Show` command. */
  name: string
  pane: PaneName
  icon: LucideIcon
  keys?: string[]
  Component: ComponentType
  focus(): unknown
}

interface Pane {
  size: number
  visible: boolean
  /** The name of the view that it shows. */
  view?: string
}

export const views: View[] = []

export const usePanes = create<Record<PaneName, Pane>>(() => ({
  side: { size: 240, visible: false },
  bottom: { size: 280, visible: false },
}))

export function updatePane(name: PaneName, change: Partial<Pane>): void {
  usePanes.setState((panes) => ({ [name]: { ...panes[name], ...change } }))
}

export const togglePane = (name: PaneName): void => updatePane(name, { visible: !usePanes.getState()[name].visible })

export function restorePanes(): void {
  for (const name of ['side', 'bottom'] as const) {
    updatePane(name, workspace.state.panes?.[name] ?? { visible: workspace.folder !== null })
  }
  remember('panes', usePanes.getState)
  usePanes.subscribe(saveStateSoon)
}

export const viewIn = (name: PaneName, { view }: Pane): View | undefined =>
  views.find((each) => each.name === view) ?? views.find(({ pane }) => pane === name)

/** Shows a view, and leaves the focus where it is. */
export function revealView(name: string): void {
  const view = views.find((each) => each.name === name)
  if (view) updatePane(view.pane, { visible: true, view: name })
}

export function showView(view: View): unknown {
  revealView(view.name)
  return view.focus()
}

export function registerView(view: View): void {
  views.push(view)
  registerCommands({
    id: `view.show.${view.name}`,
    title: `Show ${view.name}`,
    keys: view.keys,
    keysWhen: everywhere,
    menu: ['View', 2],
    run: () => showView(view),
  })
}
