import { Eraser, OctagonPause, Play, Plus, Power, RotateCw, Search, type LucideIcon } from 'lucide-react'
import type { ReactElement } from 'react'
import type { ReplInfo } from '@common/julia/contract/repl'
import { close, rename } from '@renderer/julia/repls/actions'
import { activeRepl, isRunning, replFocus, selectRepl, useRepls } from '@renderer/julia/repls/repls'
import { IconButton } from '@renderer/ui/Button'
import { ContextMenu, type MenuEntry } from '@renderer/ui/ContextMenu'
import { moveAmongTabs } from '@renderer/ui/roving'
import { TabClose } from '@renderer/ui/TabClose'
import type { Tone } from '@renderer/ui/tone'
import { commandNamed, isEnabled, runCommand, shortcutOf } from '@renderer/workbench/commands'
import { attempt } from '@renderer/workbench/notifications'
import { describeState } from './state-labels'

function ReplTab({ repl, selected }: { repl: ReplInfo; selected: boolean }): ReactElement {
  const { label, tone } = describeState(repl)
  const renameIt = (): void => attempt(() => rename(repl))
  const closeIt = (): void => attempt(() => close(repl))
  const menu = (): MenuEntry[] => [
    { label: 'Rename…', shortcut: 'F2', run: renameIt },
    { label: 'Close', run: closeIt },
  ]
  return (
    <ContextMenu entries={menu}>
      <div
        className="repl-tab"
        role="tab"
        aria-selected={selected}
        tabIndex={selected ? 0 : -1}
        title={label}
        onClick={() => {
          selectRepl(repl.id)
          replFocus.request()
        }}
        onDoubleClick={renameIt}
        onKeyDown={(event) => (event.key === 'F2' ? renameIt() : moveAmongTabs(event))}
      >
        <span className="dot" data-tone={tone} />
        <span className="truncate">{repl.name}</span>
        <TabClose close={closeIt} />
      </div>
    </ContextMenu>
  )
}

function commandButton(id: string, icon: LucideIcon, tone?: Tone): ReactElement | undefined {
  const command = commandNamed(id)
  return (
    command && (
      <IconButton
        icon={icon}
        tone={tone}
        label={command.title}
        shortcut={shortcutOf(id)}
        disabled={!isEnabled(command)}
        onClick={() => runCommand(id)}
      />
    )
  )
}

export function ReplHeader(): ReactElement {
  const state = useRepls()
  const active = activeRepl(state)
  return (
    <div className="view-header repl-header">
      <h2>REPL</h2>
      {state.repls.length > 0 && (
        <div className="repl-tabs" role="tablist" aria-label="Julia sessions">
          {state.repls.map((repl) => (
            <ReplTab key={repl.id} repl={repl} selected={repl === active} />
          ))}
        </div>
      )}
      {commandButton('repl.new', Plus)}
      <span className="spacer" />
      {commandButton('repl.find', Search)}
      {commandButton('repl.clear', Eraser)}
      <span className="repl-header-rule" />
      {commandButton('repl.interrupt', OctagonPause, 'error')}
      {commandButton('repl.restart', RotateCw)}
      {isRunning(active) ? commandButton('repl.stop', Power) : commandButton('repl.start', Play, 'good')}
    </div>
  )
}
