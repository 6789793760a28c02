import { SlidersHorizontal } from 'lucide-react'
import { lazy } from 'react'
import { api } from '@renderer/api'
import { registerCommands, runCommand } from '@renderer/workbench/commands'
import { started } from '@renderer/workbench/lifecycle'
import { dismissWhen, notify } from '@renderer/workbench/notifications'
import { openTab, registerTabKind } from '@renderer/workbench/tabs'

const TAB = 'julia-settings'

export function registerLaunch(): void {
  registerTabKind({
    kind: TAB,
    View: lazy(() => import('./JuliaSettings')),
    describe: () => ({ title: 'Julia Settings', icon: <SlidersHorizontal /> }),
  })
  registerCommands({
    id: 'view.show.Julia Settings',
    title: 'Show Julia Settings',
    menu: ['View', 2],
    run: () => openTab(TAB),
  })
  void started.then(async () => {
    const notice = await api.julia.settingsNotice()
    if (!notice) return
    const shown = notify('warning', notice, [{ label: 'Review', run: () => runCommand('view.show.Julia Settings') }])
    const { useLaunch } = await import('./store')
    const isAbout = ({ code }: { code: string }): boolean => /^(damaged|unapproved)-settings$/.test(code)
    dismissWhen(shown, useLaunch, ({ description }) => description?.problems.some(isAbout) === false)
  })
}
