// What every view of the running Julia shows when it has no fresh answer.
import './answers.css'
import { CircleAlert, Hourglass, Power, Unplug } from 'lucide-react'
import type { ReactElement } from 'react'
import { Button } from '@renderer/ui/Button'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { runCommand } from '@renderer/workbench/commands'
import { activeRepl, isRunning, useRepls } from '../repls/repls'

function useJuliaState(): 'stopped' | 'unlinked' | 'busy' | 'free' {
  return useRepls((state) => {
    const repl = activeRepl(state)
    if (!isRunning(repl)) return 'stopped'
    return repl?.bridgeFailed ? 'unlinked' : repl?.state === 'busy' ? 'busy' : 'free'
  })
}

/** Stands in for an answer that failed or has not come. */
export function Unanswered({ error }: { error?: string }): ReactElement {
  const state = useJuliaState()
  if (state === 'stopped') {
    const start = <Button onClick={() => runCommand('repl.start')}>Start Julia</Button>
    return <EmptyState icon={Power} title="Julia is not running" actions={start} />
  }
  if (state === 'unlinked')
    return (
      <EmptyState icon={Unplug} title="No link to Julia">
        This view needs Trefoil’s link to the REPL. Restarting Julia may bring it back.
      </EmptyState>
    )
  if (error !== undefined)
    return (
      <EmptyState icon={CircleAlert} title="Nothing to show">
        {error}
      </EmptyState>
    )
  if (state === 'free') return <Loading />
  return (
    <EmptyState icon={Hourglass} title="Waiting for Julia">
      This appears when the running code ends.
    </EmptyState>
  )
}

/** Marks what a view shows as its last state. */
export function LastState(): ReactElement | null {
  const state = useJuliaState()
  if (state === 'free') return null
  return (
    <p className="last-state" role="status">
      {state === 'busy' ? <Hourglass /> : <Power />}
      {state === 'busy' ? 'Julia is busy' : state === 'stopped' ? 'Julia has stopped' : 'No link to Julia'}: last state
      shown
    </p>
  )
}
