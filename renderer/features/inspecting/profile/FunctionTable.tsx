import { useMemo, useState, type CSSProperties, type ReactElement } from 'react'
import { totalsByFunction, type Profile } from '@common/features/inspecting/profile'
import { formatShare } from '@common/platform/format'
import { SourceLink } from '@renderer/julia/questions/SourceLink'
import { SortHeader } from '@renderer/ui/SortHeader'
import { VirtualList } from '@renderer/ui/VirtualList'
import { isOwn, Marks, matcherFor } from './parts'

const MEASURES = [
  ['self', 'Self'],
  ['total', 'Total'],
] as const

export function FunctionTable({ profile, query }: { profile: Profile; query: string }): ReactElement {
  const [sortedBy, setSortedBy] = useState<'self' | 'total'>('self')
  const all = useMemo(() => totalsByFunction(profile), [profile])
  const rows = all.filter(matcherFor(query)).sort((a, b) => b[sortedBy] - a[sortedBy] || b.total - a.total)
  return (
    <div className="column profile-table" role="table" aria-label="Functions">
      <div role="row" className="profile-row list-head">
        {MEASURES.map(([key, name]) => (
          <SortHeader
            key={key}
            name={name}
            direction={key === sortedBy ? 'descending' : undefined}
            onSort={() => setSortedBy(key)}
          />
        ))}
        <span role="columnheader">Function</span>
        <span role="columnheader">Heaviest line</span>
      </div>
      <div className="fill">
        <VirtualList items={rows} estimate={26} role="rowgroup" tabIndex={undefined}>
          {(row) => (
            <div role="row" className="profile-row list-row">
              {MEASURES.map(([key]) => (
                <span
                  key={key}
                  role="cell"
                  className="profile-share"
                  style={{ '--share': `${(100 * row[key]) / profile.root.total}%` } as CSSProperties}
                >
                  {profile.format(row[key])} <small>{formatShare(row[key] / profile.root.total)}</small>
                </span>
              ))}
              <span role="cell" data-own={isOwn(row)}>
                <code className="truncate">{row.name}</code>
                <Marks of={row} />
              </span>
              <span role="cell">
                <SourceLink source={row} />
              </span>
            </div>
          )}
        </VirtualList>
      </div>
    </div>
  )
}
