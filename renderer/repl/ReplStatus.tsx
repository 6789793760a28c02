import { LoaderCircle } from 'lucide-react'
import type { ReactElement } from 'react'
import { StatusItem } from '../ui/StatusItem'
import { runCommand } from '../workbench/commands'
import { activeRepl, useRepls } from './repls'
import { describeState } from './state-labels'

const showRepl = (): void => runCommand('view.show.REPL')

export function ReplStatus(): ReactElement {
  const repl = useRepls(activeRepl)
  if (!repl) return <StatusItem onClick={showRepl}>Julia is not running</StatusItem>
  const { label, tone } = describeState(repl)
  const { julia, version, queued, state } = repl
  return (
    <>
      <StatusItem
        title={julia && `${julia.path} (from ${julia.source})`}
        onClick={() => runCommand('view.show.Julia Settings')}
      >
        Julia {version}
        {repl.node && state !== 'exited' && ` on ${repl.node.name}`}
        {repl.withoutStartupFile && ' without startup.jl'}
      </StatusItem>
      <StatusItem title={`State of ${repl.name}`} onClick={showRepl}>
        {state === 'busy' || state === 'starting' ? (
          <LoaderCircle className="spin" />
        ) : (
          <span className="dot" data-tone={tone} />
        )}
        {label}
        {queued > 0 && state !== 'idle' && `, ${queued} queued`}
      </StatusItem>
    </>
  )
}
