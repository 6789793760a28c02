import { useCallback, useState, type ReactElement } from 'react'
import type { HistoryEntry } from '@common/features/environments/contract'
import type { Environment } from '@common/features/environments/model'
import { api } from '@renderer/api'
import { Button } from '@renderer/ui/Button'
import { Loading } from '@renderer/ui/EmptyState'
import { useLoaded } from '@renderer/ui/use-loaded'
import { start } from '../state/changes'
import { DifferenceView } from './DifferenceView'

const TIME = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit' })

function Comparison({
  environment,
  from,
  to,
}: {
  environment: Environment
  from: string
  to: string
}): ReactElement | null {
  const { value, error } = useLoaded(
    useCallback(() => api.environments.compare({ folder: environment.folder, from, to }), [environment, from, to]),
  )
  if (error) return <p className="problem">{error}</p>
  return value ? <DifferenceView difference={value} /> : null
}

export function History({ environment }: { environment: Environment }): ReactElement {
  const { folder, readOnly } = environment
  const { value: history, error } = useLoaded(
    useCallback(() => api.environments.history(environment.folder), [environment]),
  )
  const [chosen, setChosen] = useState<{ from: string; to: string }>()
  if (!history) return error ? <p className="section-scroll problem">{error}</p> : <Loading />

  const entries = history.entries.toReversed()
  const stepTo = (entry: HistoryEntry | undefined): { from: string; to: string } => ({
    from: (entry && (entries[entries.indexOf(entry) + 1] ?? entry).id) ?? 'now',
    to: entry?.id ?? 'now',
  })
  const range = chosen ?? stepTo(entries[0])
  const points = [
    { id: 'now', label: 'The files now' },
    ...(history.hasHead ? [{ id: 'HEAD', label: 'Git’s HEAD' }] : []),
    ...entries.map(({ id, time, title }) => ({ id, label: `${title} (${TIME.format(time)})` })),
  ]
  const restore = (point: string): ReactElement | false =>
    !readOnly && <Button onClick={() => start(folder, { kind: 'restore', point })}>Restore…</Button>

  return (
    <div className="section-split">
      <ol className="section-scroll history" aria-label="History">
        {entries.map((entry, index) => (
          <li key={entry.id} data-selected={entry.id === range.to}>
            <button
              type="button"
              title={entry.command ? `pkg> ${entry.command}` : undefined}
              onClick={() => setChosen(stepTo(entry))}
            >
              <span className="truncate">{entry.title}</span>
              <small className="muted truncate">
                {[TIME.format(entry.time), entry.summary].filter(Boolean).join(' · ')}
              </small>
            </button>
            {index === 0 ? (
              <span className="badge" data-tone="info">
                Now
              </span>
            ) : (
              restore(entry.id)
            )}
          </li>
        ))}
        {history.hasHead && (
          <li data-selected={range.from === 'HEAD'}>
            <button type="button" onClick={() => setChosen({ from: 'HEAD', to: 'now' })}>
              <span>Git’s HEAD</span>
              <small className="muted">What is committed</small>
            </button>
            {restore('HEAD')}
          </li>
        )}
      </ol>
      <div className="section-scroll change comparison-side">
        <div className="compare-points">
          {(['from', 'to'] as const).map((end) => (
            <label key={end}>
              <span className="muted">{end === 'from' ? 'From' : 'To'}</span>
              <select
                className="field"
                value={range[end]}
                onChange={(event) => setChosen({ ...range, [end]: event.target.value })}
              >
                {points.map(({ id, label }) => (
                  <option key={id} value={id}>
                    {label}
                  </option>
                ))}
              </select>
            </label>
          ))}
        </div>
        <Comparison environment={environment} {...range} />
      </div>
    </div>
  )
}
