import { GitBranch, GitCompareArrows } from 'lucide-react'
import { lazy } from 'react'
import { baseName } from '@common/platform/paths'
import { activeDocument } from '@renderer/editor/documents'
import { editorAddons } from '@renderer/editor/editors'
import { registerCommands, type Command } from '@renderer/workbench/commands'
import { FocusRequest } from '@renderer/workbench/focus'
import { later } from '@renderer/workbench/later'
import { statusLeft } from '@renderer/workbench/slots'
import { registerTabKind } from '@renderer/workbench/tabs'
import { lazyView, registerView } from '@renderer/workbench/views'
import { workspace } from '@renderer/workbench/workspace'

export const DIFF_TAB = 'git-diff'
export const gitFocus = new FocusRequest()

export const diffTarget = (key: string): { path: string; staged: boolean } => ({
  path: key.slice(key.indexOf(':') + 1),
  staged: key.startsWith('staged:'),
})

const command = (id: string, title: string, action: (actions: typeof import('./actions')) => unknown): Command => ({
  ...{ id, title, menu: ['Project', 4] },
  enabled: () => workspace.folder !== null,
  run: async () => action(await import('./actions')),
})

export function registerGit(): void {
  registerView({
    name: 'Git',
    pane: 'side',
    icon: GitBranch,
    keys: ['Mod+Shift+G'],
    Component: lazyView(() => import('./GitView')),
    focus: gitFocus.request,
  })
  registerTabKind({
    kind: DIFF_TAB,
    View: lazy(() => import('./DiffView')),
    transient: true,
    describe(key) {
      const { path, staged } = diffTarget(key)
      return { title: `${baseName(path)} (${staged ? 'staged' : 'changes'})`, icon: <GitCompareArrows /> }
    },
  })
  registerCommands(
    command('git.switch', 'Switch Branch…', ({ switchBranch }) => switchBranch()),
    command('git.pull', 'Pull', ({ pull }) => pull()),
    command('git.push', 'Push', ({ push }) => push()),
    {
      ...command('git.diff', 'Show Changes in This File', ({ showDiff }) =>
        showDiff(activeDocument()?.path ?? '', false),
      ),
      enabled: () => Boolean(activeDocument()?.path),
    },
  )
  if (workspace.folder === null) return
  statusLeft.add(
    25,
    later(() => import('./BranchStatus')),
  )
  editorAddons.add(
    60,
    later(() => import('./ChangeMarks')),
  )
}
