import './repl.css'
import { SearchX, SquareTerminal } from 'lucide-react'
import { useEffect, useLayoutEffect, useRef, type ReactElement } from 'react'
import type { ReplInfo } from '@common/contract/repl'
import { Button } from '../ui/Button'
import { ContextMenu, type MenuEntry } from '../ui/ContextMenu'
import { EmptyState } from '../ui/EmptyState'
import { runCommand } from '../workbench/commands'
import { useFocusRequest } from '../workbench/focus'
import { started } from '../workbench/lifecycle'
import { attempt } from '../workbench/notifications'
import { installJulia, locateJulia, restart } from './actions'
import { ProgressBars } from './ProgressBars'
import { ReplBanners } from './ReplBanners'
import { ReplHeader } from './ReplHeader'
import { activeRepl, replFocus, restoreRepls, screens, useRepls } from './repls'
import { openSearch, ReplSearch } from './ReplSearch'
import type { Screen } from './screen'

function ScreenHost({ id, screen }: { id: number; screen: Screen }): ReactElement {
  const host = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => screen.mount(host.current as HTMLElement), [screen])
  useFocusRequest(replFocus, () => {
    if (activeRepl()?.id === id) screen.terminal.focus()
    return activeRepl()?.id === id
  })
  const menu = (): MenuEntry[] => [
    { label: 'Copy', shortcut: 'Mod+C', run: () => attempt(() => screen.copy()) },
    { label: 'Paste', shortcut: 'Mod+V', run: () => attempt(() => screen.paste()) },
    { label: 'Select All', run: () => screen.terminal.selectAll() },
    'separator',
    { label: 'Find…', shortcut: 'Mod+F', run: openSearch },
    { label: 'Clear', run: () => screen.terminal.clear() },
  ]
  return (
    <ContextMenu entries={menu}>
      <div ref={host} className="screen-host" />
    </ContextMenu>
  )
}

function NoJulia({ repl }: { repl: ReplInfo }): ReactElement {
  const actions = (
    <>
      <Button variant="primary" onClick={() => attempt(() => installJulia(repl))}>
        Install with juliaup…
      </Button>
      <Button onClick={() => attempt(() => locateJulia(repl))}>Locate Julia…</Button>
      <Button onClick={() => attempt(() => restart(repl))}>Look Again</Button>
    </>
  )
  return (
    <EmptyState icon={SearchX} title="Julia was not found" actions={actions}>
      {repl.reason} You can still edit files.
    </EmptyState>
  )
}

export function ReplView(): ReactElement {
  const repl = useRepls(activeRepl)
  const searching = useRepls((state) => state.searching)
  const restored = useRepls((state) => state.restored)
  const screen = repl && screens.get(repl.id)
  useEffect(() => attempt(() => started.then(restoreRepls)), [])

  const start = (
    <Button variant="primary" onClick={() => runCommand('repl.new')}>
      Start Julia
    </Button>
  )
  // Once an installer has run, what it printed must stay in view.
  const hasOutput = screen !== undefined && screen.terminal.buffer.active.cursorY > 0
  return (
    <>
      <ReplHeader />
      <div className="fill repl-body" data-missing={repl?.state === 'no-julia'}>
        {repl && screen && (repl.state !== 'no-julia' || hasOutput) && <ScreenHost id={repl.id} screen={screen} />}
        {repl?.state === 'no-julia' && <NoJulia repl={repl} />}
        {repl && <ProgressBars id={repl.id} />}
        {screen && searching && <ReplSearch screen={screen} />}
        {restored && !repl && <EmptyState icon={SquareTerminal} title="No REPL is open" actions={start} />}
      </div>
      {repl && <ReplBanners repl={repl} />}
    </>
  )
}
