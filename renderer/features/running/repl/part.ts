import { SquareTerminal } from 'lucide-react'
import type { ReplInfo } from '@common/julia/contract/repl'
import { api } from '@renderer/api'
import { openFile } from '@renderer/editor/documents'
import { close, rename, restart, stop } from '@renderer/julia/repls/actions'
import {
  activeRepl,
  isRunning,
  newRepl,
  replFocus,
  restoreRepls,
  screens,
  selectRepl,
  targetRepl,
  useRepls,
} from '@renderer/julia/repls/repls'
import { everywhere, type Command } from '@renderer/workbench/commands'
import type { Feature } from '@renderer/workbench/feature'
import { isInTerminal } from '@renderer/workbench/keybindings'
import { refreshMenus } from '@renderer/workbench/menus'
import { attempt, notify } from '@renderer/workbench/notifications'
import { statusLeft } from '@renderer/workbench/slots'
import { revealView } from '@renderer/workbench/views'
import { hasProject, workspace } from '@renderer/workbench/workspace'
import { openSearch } from './ReplSearch'
import { ReplStatus } from './ReplStatus'
import { ReplView } from './ReplView'

const revealPane = (): void => revealView('REPL')

/** The `enabled` and `run` of a command that acts on the selected REPL. */
function onRepl(
  action: (repl: ReplInfo) => unknown,
  applies: (repl: ReplInfo) => boolean = () => true,
): Pick<Command, 'enabled' | 'run'> {
  const target = (): ReplInfo | undefined => [activeRepl()].find((repl) => repl && applies(repl))
  return {
    enabled: () => target() !== undefined,
    run() {
      const repl = target()
      revealPane()
      return repl && action(repl)
    },
  }
}

async function startJulia(): Promise<void> {
  revealPane()
  await targetRepl()
  const repl = activeRepl()
  if (repl && !isRunning(repl)) await restart(repl)
}

async function openNewRepl(): Promise<void> {
  // In a window that had none, the first one is the new one.
  await (useRepls.getState().restored ? newRepl() : restoreRepls())
  revealPane()
  replFocus.request()
}

function selectNext({ id }: ReplInfo): void {
  const { repls } = useRepls.getState()
  selectRepl((repls[repls.findIndex((repl) => repl.id === id) + 1] ?? repls[0])?.id ?? id)
}

// Enabled whenever Julia runs, so that the menu is not rebuilt for every command.
const interrupt = (force: boolean): Pick<Command, 'enabled' | 'run'> =>
  onRepl(({ id }) => api.repl.interrupt({ id, force }), isRunning)

export const repl: Feature = {
  views: [
    {
      name: 'REPL',
      pane: 'bottom',
      order: 10,
      icon: SquareTerminal,
      keys: ['Ctrl+`'],
      Component: ReplView,
      focus: replFocus.request,
    },
  ],
  slots: [statusLeft.item(10, ReplStatus)],
  commands: [
    {
      id: 'repl.interrupt',
      title: 'Interrupt Julia',
      keys: ['Mod+.'],
      keysWhen: everywhere,
      menu: ['Run', 5],
      ...interrupt(false),
    },
    { id: 'repl.forceInterrupt', title: 'Force Interrupt', menu: ['Run', 5], ...interrupt(true) },
    {
      id: 'repl.start',
      title: 'Start Julia',
      menu: ['Run', 6],
      enabled: () => !isRunning(activeRepl()),
      run: startJulia,
    },
    {
      id: 'repl.restart',
      title: 'Restart Julia',
      keys: ['Mod+Shift+F10'],
      keysWhen: everywhere,
      menu: ['Run', 6],
      ...onRepl((repl) => restart(repl)),
    },
    {
      id: 'repl.restartPlain',
      title: 'Restart Julia without startup.jl',
      menu: ['Run', 6],
      ...onRepl((repl) => restart(repl, true)),
    },
    { id: 'repl.stop', title: 'Stop Julia', menu: ['Run', 6], ...onRepl(stop, isRunning) },
    {
      id: 'repl.new',
      title: 'New REPL',
      keys: ['Ctrl+Shift+`'],
      keysWhen: everywhere,
      menu: ['Run', 7],
      run: openNewRepl,
    },
    {
      id: 'workspace.trust',
      title: 'Trust This Folder',
      enabled: hasProject,
      run: () =>
        api.workspace.trust().then(() => notify('good', 'This folder is trusted, so Julia starts in it by itself.')),
    },
    { id: 'repl.next', title: 'Next REPL', menu: ['Run', 7], ...onRepl(selectNext) },
    { id: 'repl.rename', title: 'Rename REPL…', menu: ['Run', 7], ...onRepl(rename) },
    { id: 'repl.close', title: 'Close REPL', menu: ['Run', 7], ...onRepl(close) },
    {
      id: 'repl.find',
      title: 'Find in REPL',
      keys: ['Mod+F'],
      keysWhen: (focus) => isInTerminal(focus) && Boolean(focus?.closest('[aria-label="REPL"]')),
      ...onRepl(openSearch),
    },
    { id: 'repl.clear', title: 'Clear REPL', ...onRepl(({ id }) => screens.get(id)?.terminal.clear()) },
  ],
  start(lifetime) {
    lifetime.own(api.repl.on('edit', (location) => void openFile(location, { mayBeNew: true })))
    lifetime.afterFirstScreen(() => {
      lifetime.own(useRepls.subscribe(refreshMenus))
      if (workspace.folder !== null) attempt(restoreRepls)
    })
  },
}
