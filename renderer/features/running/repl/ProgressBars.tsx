import type { ReactElement } from 'react'
import { useProgress } from '@renderer/julia/repls/repls'
import { ProgressTrack } from '@renderer/ui/ProgressTrack'

const MAX_SHOWN = 5

/** Floats over the terminal, which would otherwise change its size while code is printing. */
export function ProgressBars({ id }: { id: number }): ReactElement | null {
  const bars = useProgress((all) => all[id])
  if (!bars?.length) return null
  return (
    <ul className="repl-progress floating" aria-label="Progress">
      {bars.slice(0, MAX_SHOWN).map(({ id, name, share }) => (
        <li key={id}>
          <span className="truncate">{name || 'Progress'}</span>
          <ProgressTrack label={name || 'Progress'} share={share ?? undefined} />
          <span className="muted">{share !== null && `${Math.floor(100 * share)}%`}</span>
        </li>
      ))}
      {bars.length > MAX_SHOWN && <li className="muted">and {bars.length - MAX_SHOWN} more</li>}
    </ul>
  )
}
