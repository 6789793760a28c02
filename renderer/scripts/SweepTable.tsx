import { X } from 'lucide-react'
import { useCallback, useId, useState, type ReactElement } from 'react'
import type { Sweep, SweepRun } from '@common/contract/scripts'
import { formatDuration } from '@common/format'
import { api } from '../api'
import { IconButton } from '../ui/Button'
import { JobLog } from '../ui/Job'
import { rowAfterKey } from '../ui/roving'
import type { Tone } from '../ui/tone'
import { useLoaded } from '../ui/use-loaded'
import { VirtualList } from '../ui/VirtualList'

const TONES: Record<SweepRun['state'], Tone> = {
  waiting: 'neutral',
  running: 'info',
  succeeded: 'good',
  failed: 'error',
  stopped: 'warning',
}

function Output({
  id,
  index,
  run,
  onClose,
}: {
  id: string
  index: number
  run: SweepRun
  onClose(): void
}): ReactElement {
  const news = `${run.state} ${run.line}`
  const { value, error } = useLoaded(
    useCallback(() => (void news, api.scripts.sweepOutput({ id, run: index })), [id, index, news]),
  )
  return (
    <aside className="column sweep-output" aria-label="Output of the run">
      <header className="view-header">
        <h2 className="spacer truncate">{[`Run ${index + 1}`, run.summary].filter(Boolean).join(' · ')}</h2>
        <IconButton icon={X} label="Close Output" onClick={onClose} />
      </header>
      <JobLog text={error ?? (value || run.line || 'No output.')} />
    </aside>
  )
}

export function SweepTable({ sweep: { configuration, runs } }: { sweep: Sweep }): ReactElement {
  const rowId = useId()
  const [selected, select] = useState(-1)
  const names = configuration.parameters.map(({ name }) => name)
  const style = { gridTemplateColumns: `repeat(${names.length}, minmax(40px, 90px)) 86px 76px minmax(0, 1fr)` }
  const run = runs[selected]
  const header = (
    <div className="sweep-row list-head" role="row" style={style}>
      {[...names, 'State', 'Time', 'Output'].map((name, index) => (
        <span key={index} role="columnheader" className="truncate">
          {name}
        </span>
      ))}
    </div>
  )
  return (
    <div className="fill sweep-results">
      <div className="fill">
        <VirtualList
          items={runs}
          estimate={26}
          current={selected}
          header={header}
          role="grid"
          aria-label="Runs"
          aria-activedescendant={run && rowId + selected}
          onKeyDown={(event) => select(rowAfterKey(event, selected, runs.length) ?? selected)}
        >
          {({ values, state, summary, seconds, line }, index) => (
            <div
              id={rowId + index}
              className="sweep-row list-row"
              role="row"
              aria-selected={index === selected}
              style={style}
              onClick={() => select(index)}
            >
              {values.map((value, column) => (
                <code key={column} role="gridcell" className="truncate" title={value}>
                  {value}
                </code>
              ))}
              <span role="gridcell" className="badge" data-tone={TONES[state]} title={summary}>
                {state}
              </span>
              <span role="gridcell" className="muted truncate">
                {seconds !== undefined && formatDuration(seconds)}
              </span>
              <code role="gridcell" className="truncate">
                {line}
              </code>
            </div>
          )}
        </VirtualList>
      </div>
      {run && <Output id={configuration.id} index={selected} run={run} onClose={() => select(-1)} />}
    </div>
  )
}
