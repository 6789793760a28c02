import { useCallback, useState, type ReactElement } from 'react'
import type { Sweep, SweepRun } from '@common/features/batch/scripts-contract'
import { formatDuration } from '@common/platform/format'
import { api } from '@renderer/api'
import { RecordGrid, RecordOutput } from '@renderer/ui/RecordGrid'
import type { Tone } from '@renderer/ui/tone'
import { useLoaded } from '@renderer/ui/use-loaded'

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
    <RecordOutput
      label="Output of the run"
      className="sweep-output"
      title={[`Run ${index + 1}`, run.summary].filter(Boolean).join(' · ')}
      text={error ?? (value || run.line || 'No output.')}
      onClose={onClose}
    />
  )
}

export function SweepTable({ sweep: { configuration, runs } }: { sweep: Sweep }): ReactElement {
  const [selected, select] = useState(-1)
  const names = configuration.parameters.map(({ name }) => name)
  const widths = `repeat(${names.length}, minmax(40px, 90px)) 86px 76px minmax(0, 1fr)`
  const run = runs[selected]
  return (
    <div className="fill sweep-results">
      <div className="fill">
        <RecordGrid
          label="Runs"
          headings={[...names, 'State', 'Time', 'Output']}
          widths={widths}
          items={runs}
          current={selected}
          onSelect={select}
        >
          {({ values, state, summary, seconds, line }) => (
            <>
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
            </>
          )}
        </RecordGrid>
      </div>
      {run && <Output id={configuration.id} index={selected} run={run} onClose={() => select(-1)} />}
    </div>
  )
}
