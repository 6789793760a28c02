import './repl.css'
import { SearchX, SquareTerminal } from 'lucide-react'
import { useEffect, type ReactElement } from 'react'
import type { ReplInfo } from '@common/julia/contract/repl'
import { installJulia, locateJulia, restart } from '@renderer/julia/repls/actions'
import { activeRepl, replFocus, restoreRepls, screens, useRepls } from '@renderer/julia/repls/repls'
import { Button } from '@renderer/ui/Button'
import { EmptyState } from '@renderer/ui/EmptyState'
import { runCommand } from '@renderer/workbench/commands'
import { started } from '@renderer/workbench/lifecycle'
import { attempt } from '@renderer/workbench/notifications'
import { ProgressBars } from './ProgressBars'
import { ReplBanners } from './ReplBanners'
import { ReplHeader } from './ReplHeader'
import { openSearch, ReplSearch } from './ReplSearch'
import { ScreenHost } from './ScreenHost'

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
        {repl && screen && (repl.state !== 'no-julia' || hasOutput) && (
          <ScreenHost
            screen={screen}
            focus={replFocus}
            isCurrent={() => activeRepl()?.id === repl.id}
            onFind={openSearch}
          />
        )}
        {repl?.state === 'no-julia' && <NoJulia repl={repl} />}
        {repl && <ProgressBars id={repl.id} />}
        {screen && searching && <ReplSearch screen={screen} />}
        {restored && !repl && <EmptyState icon={SquareTerminal} title="No REPL is open" actions={start} />}
      </div>
      {repl && <ReplBanners repl={repl} />}
    </>
  )
}
