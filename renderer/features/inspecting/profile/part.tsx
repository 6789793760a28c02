import { Flame } from 'lucide-react'
import { lazy, Suspense, type ReactElement } from 'react'
import { create } from 'zustand'
import type { ProfileReport } from '@common/features/inspecting/model'
import { describeProfile } from '@common/features/inspecting/reports'
import { editorAddons, type OpenEditor } from '@renderer/editor/editors'
import { useRepls } from '@renderer/julia/repls/repls'
import { onJuliaEditor } from '@renderer/julia/runs/editor-commands'
import { runFromEditor } from '@renderer/julia/runs/runner'
import type { Tool } from '@renderer/julia/runs/tool'
import type { Feature } from '@renderer/workbench/feature'
import { openTab } from '@renderer/workbench/tabs'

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

const timeProfile: Tool<ProfileReport> = {
  name: 'profile',
  note: 'profiled',
  describe: describeProfile,
  finished({ repl, report, request: { ticket, code } }) {
    // A run that failed takes the old graph away too, or it could pass for the new one.
    useProfiles.setState({ [repl]: report && { ticket, code, report } })
    if (report) openTab(TAB)
  },
}

const allocationProfile: Tool<ProfileReport> = {
  ...timeProfile,
  name: 'allocations',
  note: 'allocations profiled',
  repeating: {
    words: (hasRun) =>
      hasRun
        ? {
            answer: 'Run It Twice More',
            consequence: 'A profile of allocations runs it twice: to count them, and to record them.',
          }
        : {
            answer: 'Run It Twice',
            consequence: 'A profile of allocations runs it twice. In one run, it records one allocation in 100.',
          },
  },
}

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

export const profile: Feature = {
  tabs: [
    {
      kind: TAB,
      View: lazy(() => import('./ProfileView')),
      transient: true,
      describe: () => ({ title: 'Profile', icon: <Flame /> }),
    },
  ],
  slots: [editorAddons.item(30, HeatOnceProfiled)],
  commands: [
    { id: 'view.show.Profile', title: 'Show Profile', menu: ['View', 2], run: () => openTab(TAB) },
    {
      id: 'profile.run',
      title: 'Profile Block',
      keys: ['Mod+Alt+P'],
      menu: ['Run', 3],
      editorMenu: [4, 2],
      ...onJuliaEditor((open) => runFromEditor(open, 'block', false, timeProfile)),
    },
    {
      id: 'profile.allocations',
      title: 'Profile Allocations',
      menu: ['Run', 3],
      ...onJuliaEditor((open) => runFromEditor(open, 'block', false, allocationProfile)),
    },
    { id: 'profile.clear', title: 'Clear Profile', run: clearProfile },
  ],
}
