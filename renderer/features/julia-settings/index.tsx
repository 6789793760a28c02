import { SlidersHorizontal } from 'lucide-react'
import { lazy } from 'react'
import { api } from '@renderer/api'
import { CommandButton } from '@renderer/workbench/CommandButton'
import { runCommand } from '@renderer/workbench/commands'
import type { Feature } from '@renderer/workbench/feature'
import { dismissWhen, notify } from '@renderer/workbench/notifications'
import { railPages } from '@renderer/workbench/slots'
import { openTab } from '@renderer/workbench/tabs'

const TAB = 'julia-settings'

export const juliaSettings: Feature = {
  tabs: [
    {
      kind: TAB,
      View: lazy(() => import('./JuliaSettings')),
      describe: () => ({ title: 'Julia Settings', icon: <SlidersHorizontal /> }),
    },
  ],
  slots: [
    railPages.item(10, () => (
      <CommandButton icon={SlidersHorizontal} label="Julia Settings" command="view.show.Julia Settings" />
    )),
  ],
  commands: [
    {
      id: 'view.show.Julia Settings',
      title: 'Show Julia Settings',
      menu: ['View', 2],
      run: () => openTab(TAB),
    },
  ],
  start(lifetime) {
    lifetime.afterFirstScreen(async () => {
      const notice = await api.julia.settingsNotice()
      if (!notice) return
      const shown = notify('warning', notice, [{ label: 'Review', run: () => runCommand('view.show.Julia Settings') }])
      const { useLaunch } = await import('./store')
      const isAbout = ({ code }: { code: string }): boolean => /^(damaged|unapproved)-settings$/.test(code)
      dismissWhen(shown, useLaunch, ({ description }) => description?.problems.some(isAbout) === false)
    })
  },
}
