import { Copy } from 'lucide-react'
import { useState, type ReactElement } from 'react'
import type { OperationOutcome } from '@common/features/environments/contract'
import { summarise } from '@common/features/environments/diff'
import { describeOperation } from '@common/features/environments/specs'
import { Banner } from '@renderer/ui/Banner'
import { Button, IconButton } from '@renderer/ui/Button'
import { JobLog, JobProgress } from '@renderer/ui/Job'
import { attempt } from '@renderer/workbench/notifications'
import { applyChange, applyFix, dismissChange, start, type Change } from '../state/changes'
import { DifferenceView } from './DifferenceView'

const dismiss = (): void => attempt(dismissChange)

function Outcome({
  change: { folder, operation },
  outcome,
}: {
  change: Change
  outcome: OperationOutcome
}): ReactElement {
  const close = <Button onClick={dismiss}>Close</Button>
  const retry = (
    <>
      <Button onClick={() => start(folder, operation)}>Try Again</Button>
      {close}
    </>
  )
  if (outcome.kind === 'done')
    return (
      <Banner tone="good" actions={close}>
        Done.
      </Banner>
    )
  if (outcome.kind === 'cancelled')
    return (
      <Banner tone="neutral" actions={retry}>
        Cancelled. The project’s files are as they were.
      </Banner>
    )
  if (outcome.kind === 'failed') {
    const { conflict, message } = outcome
    return (
      <>
        <Banner tone="error" actions={retry}>
          {conflict?.sentences[0] ?? message.trim().split('\n').slice(0, 4).join(' ').slice(0, 500)} The project’s files
          are as they were.
        </Banner>
        {conflict && (
          <div className="conflict" role="group" aria-label="Explanation">
            {conflict.sentences.slice(1).map((sentence) => (
              <p key={sentence}>{sentence}</p>
            ))}
            <div className="actions">
              {conflict.remedies.map((fix) => (
                <Button key={fix.label} onClick={() => applyFix(folder, fix)}>
                  {fix.label}
                </Button>
              ))}
            </div>
          </div>
        )}
      </>
    )
  }
  const { difference } = outcome
  if (difference.files.length === 0)
    return (
      <Banner tone="good" actions={close}>
        Nothing would change.
      </Banner>
    )
  const actions = (
    <>
      <Button onClick={dismiss}>Discard</Button>
      <Button variant="primary" onClick={() => attempt(applyChange)}>
        Apply
      </Button>
    </>
  )
  return (
    <>
      <Banner tone="info" actions={actions}>
        Preview{difference.packages.length > 0 && `: ${summarise(difference.packages)}`}. The project has not been
        touched yet.
      </Banner>
      <DifferenceView difference={difference} />
    </>
  )
}

export function ChangePanel({ change }: { change: Change }): ReactElement {
  const { operation, output, outcome } = change
  const { title, command } = describeOperation(operation)
  const [logShownFor, setLogShownFor] = useState<typeof operation>()
  const isLogOptional = outcome?.kind === 'preview' || (outcome?.kind === 'failed' && outcome.conflict !== null)
  const showsLog = !isLogOptional || logShownFor === operation
  return (
    <div className="section-scroll change">
      <header>
        <h2 className="truncate spacer">{title}</h2>
        {command && <code className="truncate muted">pkg&gt; {command}</code>}
        {command && (
          <IconButton
            icon={Copy}
            label="Copy Command"
            onClick={() => attempt(() => navigator.clipboard.writeText(command))}
          />
        )}
      </header>
      {outcome ? <Outcome change={change} outcome={outcome} /> : <JobProgress output={output} onCancel={dismiss} />}
      {output && isLogOptional && (
        <button
          type="button"
          className="link"
          aria-expanded={showsLog}
          onClick={() => setLogShownFor(showsLog ? undefined : operation)}
        >
          {showsLog ? 'Hide' : 'Show'} Pkg’s log
        </button>
      )}
      {output && showsLog && <JobLog text={output} />}
    </div>
  )
}
