import { Keyboard, Settings } from 'lucide-react'
import { lazy } from 'react'
import { everywhere, registerCommands } from '@renderer/workbench/commands'
import { updateSettings, useSettings } from '@renderer/workbench/settings'
import { openTab, registerTabKind } from '@renderer/workbench/tabs'

export function registerSettings(): void {
  registerTabKind({
    kind: 'preferences',
    View: lazy(() => import('./Preferences')),
    describe: () => ({ title: 'Preferences', icon: <Settings /> }),
  })
  registerTabKind({
    kind: 'shortcuts',
    View: lazy(() => import('./Shortcuts')),
    describe: () => ({ title: 'Keyboard Shortcuts', icon: <Keyboard /> }),
  })
  registerCommands(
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
  )
}
