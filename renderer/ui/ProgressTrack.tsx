import type { ReactElement } from 'react'

/** `share` is from 0 to 1. Without one, the bar sweeps. */
export function ProgressTrack({ label, share }: { label: string; share: number | undefined }): ReactElement {
  return (
    <div
      className="progress-track"
      role="progressbar"
      aria-label={label}
      aria-valuenow={share && Math.round(100 * share)}
      data-endless={share === undefined}
    >
      <span style={{ width: `${100 * (share ?? 0.25)}%` }} />
    </div>
  )
}
