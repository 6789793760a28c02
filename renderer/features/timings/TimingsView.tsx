import '@renderer/julia/questions/answers.css'
import './timings.css'
import { Pin, Scale, Timer, Trash2, X } from 'lucide-react'
import { useEffect, useState, type ReactElement } from 'react'
import { isRepeated, isSameThing } from '@common/features/timings/compare'
import type { CallCost, Timing } from '@common/features/timings/contract'
import { counted, formatBytes, formatCount, formatSeconds, formatShare } from '@common/platform/format'
import { api } from '@renderer/api'
import { SourceLink } from '@renderer/julia/questions/SourceLink'
import { IconButton } from '@renderer/ui/Button'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { JuliaCode } from '@renderer/ui/JuliaCode'
import { VirtualList } from '@renderer/ui/VirtualList'
import { ask } from '@renderer/workbench/dialogs'
import { useFocusTarget } from '@renderer/workbench/focus'
import { KeyHints } from '@renderer/workbench/KeyHints'
import { attempt } from '@renderer/workbench/notifications'
import { showRuns, timingsFocus, useTimings } from './store'

/** Two runs of the same code often differ by this much. */
const NOISE = 1.1
const SHOWN_LINES = 6

function Comparison({ run, other, name }: { run: Timing; other: Timing; name: string }): ReactElement {
  const ratio = run.later.seconds / other.later.seconds
  const factor = Math.max(ratio, 1 / ratio)
  const isSame = !(factor > NOISE)
  return (
    <span className="badge" data-tone={isSame ? 'neutral' : ratio < 1 ? 'good' : 'error'}>
      {isSame
        ? 'about the same as'
        : `${formatCount(Number(factor.toPrecision(2)))}× ${ratio < 1 ? 'faster' : 'slower'} than`}{' '}
      {name}
    </span>
  )
}

function CostRow({ name, cost, title }: { name: string; cost: CallCost; title: string }): ReactElement {
  return (
    <tr title={title}>
      <th scope="row">{name}</th>
      <td>{formatSeconds(cost.seconds)}</td>
      <td>{formatCount(cost.allocations)}</td>
      <td>{formatBytes(cost.bytes)}</td>
      <td>{formatShare(cost.gcShare ?? 0)}</td>
    </tr>
  )
}

function Run({ run, before, baseline }: { run: Timing; before?: Timing; baseline?: Timing }): ReactElement {
  const { later, first, at } = run
  const lines = run.code.split('\n')
  const isBaseline = run === baseline
  // Only the user knows that other code is a rewrite of the baseline.
  const [chosen, choose] = useState<string>()
  const pair = `${at} ${baseline?.at}`
  const mayCompare = baseline && !isBaseline && isRepeated(run)
  const usesBaseline = mayCompare && (isSameThing(run, baseline) || chosen === pair)
  const other = usesBaseline ? baseline : isBaseline ? undefined : before
  const when = new Date(at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })
  return (
    <div className="timing" role="listitem" data-baseline={isBaseline}>
      <header>
        <b>{formatSeconds(later.seconds)}</b>
        {other && <Comparison run={run} other={other} name={usesBaseline ? 'the baseline' : 'the run before'} />}
        {!isRepeated(run) && <span className="badge">ran once</span>}
        <span className="spacer" />
        {mayCompare && !usesBaseline && (
          <IconButton icon={Scale} label="Compare with the Baseline" onClick={() => choose(pair)} />
        )}
        <IconButton
          icon={Pin}
          label="Use as Baseline"
          aria-pressed={isBaseline}
          disabled={!isRepeated(run)}
          onClick={() => useTimings.setState({ baseline: isBaseline ? undefined : at })}
        />
        <IconButton icon={X} label="Remove Run" onClick={() => showRuns(api.timings.remove([at]))} />
      </header>
      <pre title={lines.length > SHOWN_LINES ? run.code : undefined}>
        <JuliaCode text={lines.slice(0, SHOWN_LINES).join('\n').slice(0, 600)} />
        {lines.length > SHOWN_LINES && '\n⋮'}
      </pre>
      <table>
        <tbody>
          <tr>
            <td />
            {['Time', 'Allocations', 'Memory', 'GC'].map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
          <CostRow name="First call" cost={first} title="Includes compilation" />
          {isRepeated(run) && (
            <CostRow
              name="Later calls"
              cost={later}
              title={`The median. They took from ${formatSeconds(later.fastest)} to ${formatSeconds(later.slowest)}.`}
            />
          )}
        </tbody>
      </table>
      <footer>
        <span className="muted truncate spacer" title={`${when}, Julia ${run.juliaVersion}`}>
          {counted(later.calls || 1, 'call')}
          {run.byBenchmarkTools && ' by BenchmarkTools'} · {when}
        </span>
        <SourceLink source={run} />
      </footer>
    </div>
  )
}

async function removeAll(runs: Timing[]): Promise<void> {
  if (await ask({ title: 'Clear all timings?', message: 'They cannot be brought back.', answers: ['Clear'] }))
    showRuns(api.timings.remove(runs.map(({ at }) => at)))
}

export default function TimingsView(): ReactElement {
  const { runs, baseline } = useTimings()
  useEffect(() => showRuns(api.timings.list()), [])
  const view = useFocusTarget<HTMLDivElement>(timingsFocus)
  return (
    <div ref={view} className="column" tabIndex={-1}>
      <div className="toolbar">
        <h1 className="spacer">Timings</h1>
        <IconButton
          icon={Trash2}
          label="Clear All Timings…"
          disabled={!runs?.length}
          onClick={() => attempt(() => removeAll(runs ?? []))}
        />
      </div>
      <div className="fill">
        {!runs ? (
          <Loading />
        ) : runs.length === 0 ? (
          <EmptyState icon={Timer} title="Nothing timed yet" actions={<KeyHints commands={['timings.run']} />}>
            Time a call, improve the function, and time it again to compare the two.
          </EmptyState>
        ) : (
          <VirtualList items={runs} estimate={170} role="list" aria-label="Runs">
            {(run, index) => (
              <Run
                run={run}
                before={runs.slice(index + 1).find((other) => isSameThing(run, other))}
                baseline={runs.find(({ at }) => at === baseline)}
              />
            )}
          </VirtualList>
        )}
      </div>
    </div>
  )
}
