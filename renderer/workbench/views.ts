import type { LucideIcon } from 'lucide-react'
import { lazy, type ComponentType } from 'react'
import { create } from 'zustand'
import type { Dispose } from '@common/platform/emitter'
import { everywhere, registerCommands } from './commands'
import { FocusRequest } from './focus'
import { started } from './lifecycle'
import { UNDRAGGED } from './pane-sizes'
import { Registry } from './registry'
import { remember, saveStateSoon, workspace } from './workspace'

export type PaneName = 'side' | 'bottom' | 'right'

export interface View {
  /** Names its ARIA region and its `Show` command. */
  name: string
  pane: PaneName
  /** Among the views of its pane, the lowest comes first. */
  order: number
  icon: LucideIcon
  keys?: string[]
  /** In the right pane, its tab is just its icon. */
  minor?: boolean
  Component: ComponentType
  focus(): unknown
}

interface Pane {
  size: number
  visible: boolean
  /** The name of the view that it shows. */
  view?: string
}

/** In a narrower window the right pane starts closed. */
const WIDTH_FOR_RIGHT_PANE = 1200

export const views = new Registry<View>()

export const usePanes = create<Record<PaneName, Pane>>(() => ({
  side: { size: UNDRAGGED.side, visible: false },
  bottom: { size: UNDRAGGED.bottom, visible: false },
  right: { size: UNDRAGGED.right, visible: false },
}))

export function updatePane(name: PaneName, change: Partial<Pane>): void {
  usePanes.setState((panes) => ({ [name]: { ...panes[name], ...change } }))
}

export const togglePane = (name: PaneName): void => updatePane(name, { visible: !usePanes.getState()[name].visible })

export function restorePanes(): void {
  for (const name of ['side', 'bottom', 'right'] as const) {
    const fits = name !== 'right' || innerWidth >= WIDTH_FOR_RIGHT_PANE
    updatePane(name, workspace.state.panes?.[name] ?? { visible: workspace.folder !== null && fits })
  }
  remember('panes', usePanes.getState)
  usePanes.subscribe(saveStateSoon)
}

export const viewIn = (name: PaneName, { view }: Pane): View | undefined =>
  views.all.find((each) => each.name === view) ?? views.all.find(({ pane }) => pane === name)

/** Shows a view, and leaves the focus where it is. */
export function revealView(name: string): void {
  const view = views.all.find((each) => each.name === name)
  if (view) updatePane(view.pane, { visible: true, view: name })
}

export function showView(view: View): unknown {
  revealView(view.name)
  const focused = view.focus()
  FocusRequest.holdTyping()
  return focused
}

/** A view whose code loads when it is first shown, and never ahead of the first screen. */
export const lazyView = (load: () => Promise<{ default: ComponentType }>): ComponentType =>
  lazy(() => started.then(load))

export function registerView(view: View): Dispose {
  const removeView = views.add(view)
  const removeCommand = registerCommands({
    id: `view.show.${view.name}`,
    title: `Show ${view.name}`,
    keys: view.keys,
    keysWhen: everywhere,
    menu: ['View', 2],
    run: () => showView(view),
  })
  return () => {
    removeCommand()
    removeView()
  }
}
