import { CircleStop, ExternalLink, MonitorPlay, Plus } from 'lucide-react'
import type { ReactElement } from 'react'
import type { TerminalInfo } from '@common/platform/contract/terminals'
import { formatDuration } from '@common/platform/format'
import { terminalScope } from '@common/platform/scopes'
import { api } from '@renderer/api'
import { Button, IconButton } from '@renderer/ui/Button'
import { EmptyState } from '@renderer/ui/EmptyState'
import { moveAmongTabs } from '@renderer/ui/roving'
import { TabClose } from '@renderer/ui/TabClose'
import type { Tone } from '@renderer/ui/tone'
import { runCommand } from '@renderer/workbench/commands'
import { mayEnd } from '@renderer/workbench/holds'
import { attempt } from '@renderer/workbench/notifications'
import { ScreenHost } from '../repl/ScreenHost'
import { terminalFocus, terminalScreens, useTerminals } from './store'

const toneOf = ({ ending }: TerminalInfo): Tone =>
  !ending ? 'info' : ending.stopped ? 'neutral' : ending.exitCode === 0 ? 'good' : 'error'

function end({ id, title }: TerminalInfo, verb: 'Stop' | 'Close'): void {
  attempt(async () => {
    if (await mayEnd(terminalScope(id), { title: `${verb} ${title}?`, verb }))
      await (verb === 'Stop' ? api.terminals.stop(id) : api.terminals.close(id))
  })
}

function TerminalTab({ info, selected }: { info: TerminalInfo; selected: boolean }): ReactElement {
  return (
    <div
      className="repl-tab"
      role="tab"
      aria-selected={selected}
      tabIndex={selected ? 0 : -1}
      title={info.ending?.summary ?? 'Running'}
      onClick={() => (useTerminals.setState({ activeId: info.id }), terminalFocus.request())}
      onKeyDown={(event) => (event.key === 'Delete' ? end(info, 'Close') : moveAmongTabs(event))}
    >
      <span className="dot" data-tone={toneOf(info)} />
      <span className="truncate">{info.title}</span>
      <TabClose close={() => end(info, 'Close')} />
    </div>
  )
}

export default function TerminalView(): ReactElement {
  const { all, activeId } = useTerminals()
  const active = all.find(({ id }) => id === activeId)
  const screen = active && terminalScreens.get(active.id)
  const { ending, url } = active ?? {}
  const openShell = (): void => runCommand('terminals.shell')
  return (
    <>
      <div className="view-header repl-header">
        <h2>Terminal</h2>
        {all.length > 0 && (
          <div className="repl-tabs" role="tablist" aria-label="Terminals">
            {all.map((info) => (
              <TerminalTab key={info.id} info={info} selected={info === active} />
            ))}
          </div>
        )}
        <IconButton icon={Plus} label="New Shell" onClick={openShell} />
        <span className="spacer" />
        {url && !ending && (
          <IconButton
            icon={ExternalLink}
            label="Open in Browser"
            onClick={() => attempt(() => api.desktop.openLink(url))}
          />
        )}
        {active && ending && (
          <span className="badge" role="status" data-tone={toneOf(active)}>
            {ending.summary} · {formatDuration(ending.seconds)}
          </span>
        )}
        {active && !ending && (
          <IconButton icon={CircleStop} tone="error" label="Stop" onClick={() => end(active, 'Stop')} />
        )}
      </div>
      <div className="fill repl-body">
        {active && screen ? (
          <ScreenHost
            screen={screen}
            focus={terminalFocus}
            isCurrent={() => useTerminals.getState().activeId === active.id}
          />
        ) : (
          <EmptyState
            icon={MonitorPlay}
            title="Nothing is running"
            actions={<Button onClick={openShell}>Open a Shell</Button>}
          >
            Scripts, tests and shells show their output here.
          </EmptyState>
        )}
      </div>
    </>
  )
}
