import { Copy } from 'lucide-react'
import { useLayoutEffect, useRef, useState, type ReactElement } from 'react'
import type { OperationOutcome } from '@common/contract/environments'
import { summarise } from '@common/environments/diff'
import { describeOperation } from '@common/environments/specs'
import { Banner } from '../../ui/Banner'
import { Button, IconButton } from '../../ui/Button'
import { attempt } from '../../workbench/notifications'
import { applyChange, applyFix, dismissChange, start, type Change } from '../changes'
import { DifferenceView } from './DifferenceView'

const dismiss = (): void => attempt(dismissChange)

function Log({ text }: { text: string }): ReactElement {
  const element = useRef<HTMLPreElement>(null)
  useLayoutEffect(() => element.current?.scrollTo({ top: element.current.scrollHeight }), [text])
  return (
    <pre ref={element} className="code-block job-log" role="log" aria-label="Output of Pkg" tabIndex={0}>
      {text}
    </pre>
  )
}

function Progress({ output }: { output: string }): ReactElement {
  const step = output.trimEnd().split('\n').at(-1)?.trim() || 'Starting Julia…'
  const [, current, total] = [...output.matchAll(/^\[(\d+)\/(\d+)\]/gm)].at(-1) ?? []
  const share = total ? (Number(current) - 1) / Number(total) : undefined
  const installed = output.match(/^\s*(Installed|Downloaded) /gm)?.length
  return (
    <div className="job-progress">
      <div
        role="progressbar"
        aria-label="Progress"
        aria-valuenow={share && Math.round(100 * share)}
        data-endless={share === undefined}
      >
        <span style={{ width: `${100 * (share ?? 0.25)}%` }} />
      </div>
      <p className="muted truncate">
        {installed && `${installed} downloaded · `}
        {step}
      </p>
      <Button onClick={dismiss}>Cancel</Button>
    </div>
  )
}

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
      {outcome ? <Outcome change={change} outcome={outcome} /> : <Progress output={output} />}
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
      {output && showsLog && <Log text={output} />}
    </div>
  )
}
