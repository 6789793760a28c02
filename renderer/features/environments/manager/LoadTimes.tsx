import { Timer } from 'lucide-react'
import type { ReactElement } from 'react'
import { DependencyGraph } from '@common/features/environments/graph'
import type { Environment } from '@common/features/environments/model'
import { Button } from '@renderer/ui/Button'
import { EmptyState } from '@renderer/ui/EmptyState'
import { start, useChange } from '../state/changes'

const duration = (seconds: number): string =>
  seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(2)} s`

export function LoadTimes({ environment: { folder, packages } }: { environment: Environment }): ReactElement {
  const times = useChange(({ loadTimes }) => loadTimes[folder])
  const measure = (
    <Button
      variant={times ? undefined : 'primary'}
      disabled={!packages.some(({ direct }) => direct)}
      onClick={() => start(folder, { kind: 'load-times' })}
    >
      {times ? 'Measure Again' : 'Measure'}
    </Button>
  )
  if (!times) {
    return (
      <EmptyState icon={Timer} title="Which packages make start-up slow?" actions={measure}>
        Times <code>using</code> for each direct dependency in a fresh Julia, after precompiling it. This runs the
        packages’ code.
      </EmptyState>
    )
  }
  const graph = new DependencyGraph(packages)
  const slowest = Math.max(...times.map(({ seconds }) => seconds ?? 0), 1e-3)
  return (
    <div className="column">
      <div className="section-bar">
        <span className="muted truncate spacer">
          Each package alone in a fresh Julia. Those that share dependencies load faster together.
        </span>
        {measure}
      </div>
      <ul className="fill bar-chart" aria-label="Load times">
        {times
          .toSorted((a, b) => (b.seconds ?? -1) - (a.seconds ?? -1))
          .map(({ name, seconds }) => {
            const count = Math.max(
              0,
              graph.closure(packages.filter((each) => each.direct && each.name === name)).size - 1,
            )
            return (
              <li key={name}>
                <span className="truncate">{name}</span>{' '}
                <span className="bar">
                  {seconds !== null && <span style={{ width: `${(100 * seconds) / slowest}%` }} />}
                </span>{' '}
                {seconds === null ? <span className="problem">Failed to load</span> : <span>{duration(seconds)}</span>}{' '}
                <span className="muted">
                  {count} {count === 1 ? 'dependency' : 'dependencies'}
                </span>
              </li>
            )
          })}
      </ul>
    </div>
  )
}
