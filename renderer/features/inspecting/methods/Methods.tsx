import { SearchX } from 'lucide-react'
import { useState, type ReactElement } from 'react'
import type { MethodInfo } from '@common/features/inspecting/model'
import { counted } from '@common/platform/format'
import { SourceLink } from '@renderer/julia/questions/SourceLink'
import { EmptyState } from '@renderer/ui/EmptyState'
import { JuliaCode } from '@renderer/ui/JuliaCode'
import { SearchField } from '@renderer/ui/SearchField'
import { VirtualList } from '@renderer/ui/VirtualList'

export function MethodRow({ method }: { method: MethodInfo }): ReactElement {
  return (
    <div className="method-row" role="listitem">
      <code>
        <JuliaCode text={method.signature} />
      </code>
      <small className="muted">{method.module}</small>
      <SourceLink source={method.source} />
    </div>
  )
}

export function Methods({ methods }: { methods: MethodInfo[] }): ReactElement {
  const [filter, setFilter] = useState('')
  const wanted = filter.trim().toLowerCase()
  const shown = methods.filter(({ signature, module }) => `${signature} ${module}`.toLowerCase().includes(wanted))
  return (
    <div className="column">
      <div className="toolbar inspector-bar">
        <SearchField label="Filter by argument or module" value={filter} onChange={setFilter} />
        <span className="muted">{counted(shown.length, 'method')}</span>
      </div>
      <div className="fill">
        {shown.length > 0 ? (
          <VirtualList items={shown} estimate={29} role="list" aria-label="Methods">
            {(method) => <MethodRow method={method} />}
          </VirtualList>
        ) : (
          <EmptyState icon={SearchX} title={methods.length > 0 ? 'Nothing matches' : 'No methods'} />
        )}
      </div>
    </div>
  )
}
