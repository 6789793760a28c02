import { Keyboard, Settings } from 'lucide-react'
import { lazy } from 'react'
import { CommandButton } from '@renderer/workbench/CommandButton'
import { everywhere } from '@renderer/workbench/commands'
import type { Feature } from '@renderer/workbench/feature'
import { updateSettings, useSettings } from '@renderer/workbench/settings'
import { railEnd } from '@renderer/workbench/slots'
import { openTab } from '@renderer/workbench/tabs'

export const preferences: Feature = {
  tabs: [
    {
      kind: 'preferences',
      View: lazy(() => import('./Preferences')),
      describe: () => ({ title: 'Preferences', icon: <Settings /> }),
    },
    {
      kind: 'shortcuts',
      View: lazy(() => import('./Shortcuts')),
      describe: () => ({ title: 'Keyboard Shortcuts', icon: <Keyboard /> }),
    },
  ],
  slots: [railEnd.item(10, () => <CommandButton icon={Settings} label="Preferences" command="settings.open" />)],
  commands: [
    { id: 'settings.shortcuts', title: 'Keyboard Shortcuts', menu: ['Help', 1], run: () => openTab('shortcuts') },
    {
      id: 'settings.open',
      title: 'Preferences',
      keys: ['Mod+,'],
      keysWhen: everywhere,
      menu: ['File', 7],
      run: () => openTab('preferences'),
    },
    { id: 'theme.light', title: 'Use Light Theme', menu: ['View', 6], run: () => updateSettings({ theme: 'light' }) },
    { id: 'theme.dark', title: 'Use Dark Theme', menu: ['View', 6], run: () => updateSettings({ theme: 'dark' }) },
    {
      id: 'theme.system',
      title: 'Use System Theme',
      menu: ['View', 6],
      run: () => updateSettings({ theme: 'system' }),
    },
    {
      id: 'editor.toggleWrap',
      title: 'Toggle Word Wrap',
      keys: ['Alt+Z'],
      menu: ['View', 5],
      run: () => updateSettings({ wordWrap: !useSettings.getState().wordWrap }),
    },
  ],
}
