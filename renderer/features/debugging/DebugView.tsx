import './debugging.css'
import {
  ArrowDownToDot,
  ArrowUpFromDot,
  Bug,
  Pause,
  Play,
  Plus,
  RedoDot,
  Square,
  X,
  type LucideIcon,
} from 'lucide-react'
import type { ReactElement } from 'react'
import type { Stop } from '@common/features/debugging/contract'
import { baseName } from '@common/platform/paths'
import { activeRepl, useRepls } from '@renderer/julia/repls/repls'
import { Banner } from '@renderer/ui/Banner'
import { IconButton } from '@renderer/ui/Button'
import { EmptyState } from '@renderer/ui/EmptyState'
import { Switch } from '@renderer/ui/Fields'
import { RowList } from '@renderer/ui/RowList'
import { runCommand, shortcutOf } from '@renderer/workbench/commands'
import { useFocusTarget } from '@renderer/workbench/focus'
import { attempt } from '@renderer/workbench/notifications'
import { displayPath } from '@renderer/workbench/workspace'
import { addWatch, chooseFrame, removeWatch } from './actions'
import { BreakpointList } from './BreakpointList'
import { Locals } from './Locals'
import { debugFocus, useDebugged, useDebugging } from './store'

const STEPS: [command: string, label: string, icon: LucideIcon][] = [
  ['debug.continue', 'Continue', Play],
  ['debug.over', 'Step Over', RedoDot],
  ['debug.into', 'Step Into', ArrowDownToDot],
  ['debug.out', 'Step Out', ArrowUpFromDot],
  ['debug.abort', 'Stop Debugging', Square],
]
const MAX_FRAMES_SHOWN = 6
const ROW_HEIGHT = 24

function Controls(): ReactElement {
  const isSuspended = useRepls((state) => activeRepl(state)?.suspended !== undefined)
  const isBusy = useRepls((state) => activeRepl(state)?.state === 'busy')
  return (
    <div
      ref={useFocusTarget<HTMLDivElement>(debugFocus)}
      className="toolbar"
      role="group"
      aria-label="Stepping"
      tabIndex={-1}
    >
      {STEPS.map(([command, label, icon]) => (
        <IconButton
          key={command}
          {...{ icon, label }}
          shortcut={shortcutOf(command)}
          aria-disabled={!isSuspended}
          onClick={() => runCommand(command)}
        />
      ))}
      <IconButton icon={Pause} label="Pause" aria-disabled={!isBusy} onClick={() => runCommand('debug.pause')} />
    </div>
  )
}

function Stopped({ stop: { reason, detail, frames, chosen } }: { stop: Stop }): ReactElement {
  const isFailure = reason === 'error' || reason === 'condition'
  return (
    <>
      {detail && (
        <Banner tone={isFailure ? 'error' : 'info'}>
          {reason === 'condition' && 'The breakpoint’s condition failed. '}
          {detail}
        </Banner>
      )}
      <h3>Call Stack</h3>
      <div className="debug-frames" style={{ height: ROW_HEIGHT * Math.min(frames.length, MAX_FRAMES_SHOWN) }}>
        <RowList
          label="Call stack"
          rows={frames}
          current={chosen}
          depthOf={() => 0}
          activate={(frame, goThere) => attempt(() => chooseFrame(frames.indexOf(frame), goThere))}
        >
          {({ name, path, line }) => (
            <>
              <code className="truncate">{name}</code>
              <small className="muted truncate" title={displayPath(path)}>
                {baseName(path)}:{line}
              </small>
            </>
          )}
        </RowList>
      </div>
      <h3>{useDebugging(({ watches }) => watches.length > 0) ? 'Locals and Watches' : 'Locals'}</h3>
      <Locals frame={chosen} hasLocals={frames[chosen]?.hasLocals ?? false} />
    </>
  )
}

export default function DebugView(): ReactElement {
  const { breakpoints: all, stopsOnErrors, watches } = useDebugging()
  const stop = useDebugged((state) => state.stop)
  const isRunning = useDebugged((state) => state.resumed !== undefined)
  const breakpoints = all.filter(({ temporary }) => !temporary)
  return (
    <div className="column debug" data-running={isRunning}>
      <Controls />
      {stop ? (
        <Stopped stop={stop} />
      ) : (
        <div className="fill">
          <EmptyState icon={Bug} title="Not stopped">
            {breakpoints.length > 0
              ? 'Run your code as usual. It stops at a breakpoint.'
              : 'Click to the left of a line’s number to set a breakpoint. Then run your code as usual.'}
          </EmptyState>
        </div>
      )}
      <div className="debug-settings">
        <header>
          <h3>Watches</h3>
          <IconButton icon={Plus} label="Add Watch" onClick={() => attempt(addWatch)} />
        </header>
        <ul className="breakpoint-list" aria-label="Watches">
          {watches.map((code) => (
            <li key={code} className="list-row">
              <code className="truncate" title={code}>
                {code}
              </code>
              <IconButton icon={X} label={`Remove the watch ${code}`} onClick={() => removeWatch(code)} />
            </li>
          ))}
        </ul>
        <h3>Breakpoints</h3>
        <label className="debug-switch">
          <Switch
            label="Stop on errors"
            checked={stopsOnErrors === true}
            onChange={(checked) => useDebugging.setState({ stopsOnErrors: checked })}
          />
          Stop on errors
        </label>
        <BreakpointList breakpoints={breakpoints} />
      </div>
    </div>
  )
}
