import { Bug } from 'lucide-react'
import type { ReactElement } from 'react'
import type { Resumption } from '@common/features/debugging/contract'
import { editorAddons, type OpenEditor } from '@renderer/editor/editors'
import { activeRepl, useRepls } from '@renderer/julia/repls/repls'
import { onJuliaEditor } from '@renderer/julia/runs/editor-commands'
import { errorActions } from '@renderer/julia/runs/error-actions'
import { beforeRunning } from '@renderer/julia/runs/runner'
import { IconButton } from '@renderer/ui/Button'
import { everywhere, type Command } from '@renderer/workbench/commands'
import type { Feature } from '@renderer/workbench/feature'
import { later } from '@renderer/workbench/later'
import { attempt } from '@renderer/workbench/notifications'
import { statusLeft } from '@renderer/workbench/slots'
import { lazyView } from '@renderer/workbench/views'
import { Gutter } from './Gutter'
import {
  changeBreakpoints,
  debugFocus,
  lifetime,
  restoreDebugging,
  toggleBreakpoint,
  useDebugged,
  useDebugging,
} from './store'

const actions = () => import('./actions')
const Follower = later(() => import('./Follower'))

let wasUsed = false

const isInUse = ({ breakpoints, stopsOnErrors } = useDebugging.getState()): boolean =>
  (wasUsed ||= breakpoints.length > 0 || Boolean(stopsOnErrors))

/** Resolves once the next command of any REPL has the breakpoints, and says whether anything could stop it. */
export async function prepareToStop(): Promise<boolean> {
  if (isInUse()) await (await import('./link')).linkAndSend()
  const { breakpoints, stopsOnErrors } = useDebugging.getState()
  return Boolean(stopsOnErrors) || breakpoints.some(({ disabled }) => !disabled)
}

/** Nothing more of the debugger loads until it is first used. */
function FollowerOnceUsed(): ReactElement | null {
  const isWanted = useDebugging(isInUse)
  return useRepls((state) => activeRepl(state)?.suspended) !== undefined || isWanted ? <Follower /> : null
}

const DebugAgain = ({ again }: { again(): unknown }): ReactElement => (
  <IconButton
    icon={Bug}
    label="Run Again and Stop at the Error"
    onClick={() => attempt(async () => (await actions()).runAgainToError(again))}
  />
)

/** Also between one stop and the next, or a quick second F5 would start a script. */
const isDebugging = (): boolean => activeRepl()?.suspended !== undefined || useDebugged.getState().resumed !== undefined

const resuming = (how: Resumption, title: string, key: string): Command => ({
  id: `debug.${how}`,
  title,
  keys: [key],
  keysWhen: everywhere,
  menu: ['Run', 9],
  enabled: isDebugging,
  run: async () => (await actions()).resume(how),
})

const lineOf = ({ editor }: OpenEditor): number => editor.getPosition()?.lineNumber ?? 1
const toCursor = onJuliaEditor(async (open) => (await actions()).runToCursor(open))

export const debugging: Feature = {
  views: [
    {
      name: 'Debug',
      pane: 'side',
      order: 55,
      icon: Bug,
      Component: lazyView(() => import('./DebugView')),
      focus: debugFocus.request,
    },
  ],
  slots: [editorAddons.item(80, Gutter), statusLeft.item(95, FollowerOnceUsed), errorActions.item(10, DebugAgain)],
  commands: [
    {
      ...{ id: 'debug.toggleBreakpoint', title: 'Toggle Breakpoint', keys: ['F9'], menu: ['Run', 8] },
      ...onJuliaEditor((open) => toggleBreakpoint(open.document.key, lineOf(open))),
    },
    {
      ...{
        id: 'debug.editBreakpoint',
        title: 'Conditional Breakpoint or Log Point…',
        keys: ['Shift+F9'],
        menu: ['Run', 8],
      },
      ...onJuliaEditor(async (open) => (await actions()).editBreakpoint(open.document.key, lineOf(open))),
    },
    { id: 'debug.removeAll', title: 'Remove All Breakpoints', run: () => changeBreakpoints(() => []) },
    {
      ...{ id: 'debug.block', title: 'Debug Block', menu: ['Run', 8], editorMenu: [4, 9] },
      ...onJuliaEditor(async (open) => (await actions()).debugBlock(open)),
    },
    {
      id: 'debug.stopOnErrors',
      title: 'Toggle Stop on Errors',
      run: () => useDebugging.setState(({ stopsOnErrors }) => ({ stopsOnErrors: !stopsOnErrors })),
    },
    { id: 'debug.addWatch', title: 'Add Watch…', run: async () => (await actions()).addWatch() },
    resuming('continue', 'Continue', 'F5'),
    resuming('over', 'Step Over', 'F10'),
    resuming('into', 'Step Into', 'F11'),
    resuming('out', 'Step Out', 'Shift+F11'),
    resuming('abort', 'Stop Debugging', 'Shift+F5'),
    {
      ...{ id: 'debug.toCursor', title: 'Run to Cursor', keys: ['Mod+F10'], menu: ['Run', 9] },
      ...toCursor,
      enabled: () => activeRepl()?.suspended !== undefined && toCursor.enabled!(),
    },
    {
      id: 'debug.pause',
      title: 'Pause',
      menu: ['Run', 9],
      enabled: () => activeRepl()?.state === 'busy',
      run: async () => (await actions()).pauseJulia(),
    },
  ],
  lifetime,
  start() {
    restoreDebugging()
    // A run that follows the first breakpoint at once must not be ahead of the code that sends it.
    beforeRunning.add(prepareToStop)
    lifetime.own(
      () => void beforeRunning.delete(prepareToStop),
      // Nor must an edit be, which the first breakpoint has to follow.
      useDebugging.subscribe((_, before) => before.breakpoints.length === 0 && attempt(prepareToStop)),
    )
  },
}
