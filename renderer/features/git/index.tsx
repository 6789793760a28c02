import { GitBranch, GitCompareArrows } from 'lucide-react'
import { lazy } from 'react'
import { baseName } from '@common/platform/paths'
import { activeDocument } from '@renderer/editor/documents'
import { editorAddons } from '@renderer/editor/editors'
import type { Command } from '@renderer/workbench/commands'
import type { Feature } from '@renderer/workbench/feature'
import { FocusRequest } from '@renderer/workbench/focus'
import { later } from '@renderer/workbench/later'
import { statusLeft } from '@renderer/workbench/slots'
import { lazyView } from '@renderer/workbench/views'
import { hasProject } from '@renderer/workbench/workspace'
import { lifetime } from './lifetime'

export const DIFF_TAB = 'git-diff'
export const gitFocus = new FocusRequest()

export const diffTarget = (key: string): { path: string; staged: boolean } => ({
  path: key.slice(key.indexOf(':') + 1),
  staged: key.startsWith('staged:'),
})

const command = (id: string, title: string, action: (actions: typeof import('./actions')) => unknown): Command => ({
  ...{ id, title, menu: ['Project', 4] },
  enabled: hasProject,
  run: async () => action(await import('./actions')),
})

export const git: Feature = {
  views: [
    {
      name: 'Git',
      pane: 'side',
      order: 60,
      icon: GitBranch,
      keys: ['Mod+Shift+G'],
      Component: lazyView(() => import('./GitView')),
      focus: gitFocus.request,
    },
  ],
  tabs: [
    {
      kind: DIFF_TAB,
      View: lazy(() => import('./DiffView')),
      transient: true,
      describe(key) {
        const { path, staged } = diffTarget(key)
        return { title: `${baseName(path)} (${staged ? 'staged' : 'changes'})`, icon: <GitCompareArrows /> }
      },
    },
  ],
  slots: [
    statusLeft.item(
      25,
      later(() => import('./BranchStatus')),
      hasProject,
    ),
    editorAddons.item(
      60,
      later(() => import('./ChangeMarks')),
      hasProject,
    ),
  ],
  commands: [
    command('git.switch', 'Switch Branch…', ({ switchBranch }) => switchBranch()),
    command('git.pull', 'Pull', ({ pull }) => pull()),
    command('git.push', 'Push', ({ push }) => push()),
    {
      ...command('git.diff', 'Show Changes in This File', ({ showDiff }) =>
        showDiff(activeDocument()?.path ?? '', false),
      ),
      enabled: () => Boolean(activeDocument()?.path),
    },
  ],
  lifetime,
}
