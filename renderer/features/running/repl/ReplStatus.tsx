import { LoaderCircle, X } from 'lucide-react'
import type { ReactElement } from 'react'
import { api } from '@renderer/api'
import { activeRepl, useRepls } from '@renderer/julia/repls/repls'
import { StatusItem } from '@renderer/ui/StatusItem'
import { runCommand } from '@renderer/workbench/commands'
import { attempt } from '@renderer/workbench/notifications'
import { describeState } from './state-labels'

const showRepl = (): void => runCommand('view.show.REPL')

export function ReplStatus(): ReactElement {
  const repl = useRepls(activeRepl)
  if (!repl) return <StatusItem onClick={showRepl}>Julia is not running</StatusItem>
  const { label, tone } = describeState(repl)
  const { id, julia, version, queued, state } = repl
  const isAnswering = state === 'idle' && repl.answering !== undefined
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
        {state === 'busy' || state === 'starting' || isAnswering ? (
          <LoaderCircle className="spin" />
        ) : (
          <span className="dot" data-tone={tone} />
        )}
        {label}
        {queued > 0 && state !== 'idle' && `, ${queued} queued`}
      </StatusItem>
      {isAnswering && (
        <StatusItem
          title="Your variables are kept"
          onClick={() => attempt(() => api.repl.interrupt({ id, force: false }))}
        >
          <X /> Cancel
        </StatusItem>
      )}
    </>
  )
}
