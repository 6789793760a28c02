import { FlaskConical } from 'lucide-react'
import { api } from '@renderer/api'
import { editorAddons } from '@renderer/editor/editors'
import { onJuliaEditor } from '@renderer/julia/runs/editor-commands'
import type { Command } from '@renderer/workbench/commands'
import type { Feature } from '@renderer/workbench/feature'
import { FocusRequest } from '@renderer/workbench/focus'
import { later } from '@renderer/workbench/later'
import { lazyView } from '@renderer/workbench/views'
import { hasProject } from '@renderer/workbench/workspace'
import { lifetime } from './lifetime'

type Actions = typeof import('./store')

export const testsFocus = new FocusRequest()

const command = (id: string, title: string, action: (actions: Actions) => unknown, keys?: string[]): Command => ({
  ...{ id, title, keys, menu: ['Project', 2] },
  enabled: hasProject,
  run: async () => action(await import('./store')),
})

export const testing: Feature = {
  views: [
    {
      name: 'Tests',
      pane: 'side',
      order: 50,
      icon: FlaskConical,
      Component: lazyView(() => import('./TestsView')),
      focus: testsFocus.request,
    },
  ],
  slots: [
    editorAddons.item(
      50,
      later(() => import('./TestMarks')),
      hasProject,
    ),
  ],
  commands: [
    command('tests.all', 'Run All Tests', ({ runTests }) => runTests(null), ['Mod+F6']),
    {
      ...{ id: 'tests.atCursor', title: 'Run Test at Cursor', keys: ['F6'], menu: ['Project', 2] },
      ...onJuliaEditor(async (open) => (await import('./store')).runAtCursor(open)),
    },
    {
      ...{ id: 'tests.debugAtCursor', title: 'Debug Test at Cursor', menu: ['Project', 2] },
      ...onJuliaEditor(async (open) => (await import('./store')).runAtCursor(open, 'debug')),
    },
    {
      ...{ id: 'tests.file', title: 'Run Tests in This File', menu: ['Project', 2] },
      ...onJuliaEditor(async ({ document }) => (await import('./store')).runTests([document.key])),
    },
    command('tests.failed', 'Run Failed Tests', ({ runFailed }) => runFailed()),
    command('tests.again', 'Run Last Tests Again', ({ runAgain }) => runAgain(), ['Shift+F6']),
    command('tests.coverage', 'Run Tests with Coverage', ({ runTests }) => runTests(null, 'coverage')),
    { ...command('tests.stop', 'Stop Tests', () => api.testing.cancel()), menu: undefined },
    {
      ...command('tests.onSave', 'Toggle Running Tests on Save', ({ toggleOnSave }) => toggleOnSave()),
      menu: undefined,
    },
    { ...command('tests.lcov', 'Export Coverage as LCOV…', ({ exportCoverage }) => exportCoverage()), menu: undefined },
  ],
  lifetime,
}
