import './manager.css'
import type { ReactElement } from 'react'
import type { Difference, Installed, PackageChange } from '@common/features/environments/model'
import type { Tone } from '@renderer/ui/tone'

const TONES: Record<PackageChange['kind'], Tone> = {
  added: 'good',
  removed: 'error',
  raised: 'info',
  lowered: 'warning',
  changed: 'neutral',
}

function stateOf(side: Installed | undefined, other: Installed | undefined): string | undefined {
  if (!side || side.source === 'unresolved') return undefined
  const { version, source, path, url, rev, pinned, direct, treeHash } = side
  const differs = (field: keyof Installed): boolean =>
    other !== undefined && other.source !== 'unresolved' && other[field] !== side[field]
  const parts = [
    version ?? (source === 'stdlib' && 'standard library'),
    path ?? (source === 'git' && `${url ?? ''}#${rev ?? ''}`),
    source === 'git' && differs('treeHash') && treeHash?.slice(0, 7),
    pinned && 'pinned',
    differs('direct') && (direct ? 'direct' : 'indirect'),
  ]
  return parts.filter(Boolean).join(' ')
}

export function DifferenceView({ difference: { packages, lines, files } }: { difference: Difference }): ReactElement {
  if (files.length === 0) return <p className="muted">There is no difference.</p>
  return (
    <>
      {packages.length > 0 && (
        <ul className="package-changes" aria-label="Package changes">
          {packages.map(({ kind, name, before, after }, index) => (
            <li key={index}>
              <span className="badge" data-tone={TONES[kind]}>
                {kind}
              </span>{' '}
              <span className="truncate" data-direct={(after ?? before)?.direct}>
                {name}
              </span>{' '}
              <span className="muted">
                {[stateOf(before, after), stateOf(after, before)].filter(Boolean).join(' → ')}
              </span>
            </li>
          ))}
        </ul>
      )}
      {lines.length > 0 && (
        <pre className="line-changes" aria-label="Changes to the project file">
          {lines.map(({ added, text }, index) => (
            <span key={index} data-tone={added ? 'good' : 'error'}>
              {added ? '+' : '−'} {text}
            </span>
          ))}
        </pre>
      )}
      <p className="muted">Files: {files.join(', ')}</p>
    </>
  )
}
