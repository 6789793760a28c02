import { Flame } from 'lucide-react'
import { lazy, Suspense, type ReactElement } from 'react'
import { create } from 'zustand'
import type { ProfileReport } from '@common/inspect/model'
import { editorAddons, type OpenEditor } from '../editor/editors'
import { useRepls } from '../repl/repls'
import { onJuliaEditor } from '../run/editor-commands'
import { runFromEditor, toolFinished } from '../run/runner'
import { registerCommands } from '../workbench/commands'
import { openTab, registerTabKind } from '../workbench/tabs'

const TAB = 'profile'

export interface ProfileRun {
  ticket: string
  code: string
  report: ProfileReport
}

/** The last profile of each REPL. */
export const useProfiles = create<Record<number, ProfileRun | undefined>>(() => ({}))

export function useProfileRun(): ProfileRun | undefined {
  const id = useRepls((state) => state.activeId)
  return useProfiles((all) => all[id ?? 0])
}

export const clearProfile = (): void => useProfiles.setState({ [useRepls.getState().activeId ?? 0]: undefined })

const Heat = lazy(() => import('./Heat'))

function HeatOnceProfiled(open: OpenEditor): ReactElement | false {
  const hasProfiled = useProfiles((all) => Object.keys(all).length > 0)
  return (
    hasProfiled && (
      <Suspense>
        <Heat {...open} />
      </Suspense>
    )
  )
}

export function registerProfile(): void {
  registerTabKind({
    kind: TAB,
    View: lazy(() => import('./ProfileView')),
    transient: true,
    describe: () => ({ title: 'Profile', icon: <Flame /> }),
  })
  editorAddons.add(30, HeatOnceProfiled)
  registerCommands(
    { id: 'view.show.Profile', title: 'Show Profile', menu: ['View', 2], run: () => openTab(TAB) },
    {
      id: 'profile.run',
      title: 'Profile Block',
      keys: ['Mod+Alt+P'],
      menu: ['Run', 3],
      ...onJuliaEditor((open) => runFromEditor(open, 'block', false, 'profile')),
    },
    {
      id: 'profile.allocations',
      title: 'Profile Allocations',
      menu: ['Run', 3],
      ...onJuliaEditor((open) => runFromEditor(open, 'block', false, 'allocations')),
    },
    { id: 'profile.clear', title: 'Clear Profile', run: clearProfile },
  )
  toolFinished.on(({ repl, report, request: { tool, ticket, code } }) => {
    if ((tool !== 'profile' && tool !== 'allocations') || report?.tool === 'held') return
    // A run that failed takes the old graph away too, or it could pass for the new one.
    useProfiles.setState({ [repl]: report && 'nodes' in report ? { ticket, code, report } : undefined })
    if (report) openTab(TAB)
  })
}
