import { ListTree } from 'lucide-react'
import type { ReactElement } from 'react'
import type { OutlineItem } from '@common/features/code-help/model'
import { openFile } from '@renderer/editor/documents'
import { useActiveEditor, type OpenEditor } from '@renderer/editor/editors'
import { useCursor } from '@renderer/editor/use-cursor'
import { EmptyState } from '@renderer/ui/EmptyState'
import { RowList } from '@renderer/ui/RowList'
import { useFocusTarget } from '@renderer/workbench/focus'
import { attempt } from '@renderer/workbench/notifications'
import { itemsAround, useFileOutline } from './Breadcrumbs'
import { outlineFocus } from './index'
import { SymbolIcon } from './SymbolIcon'

function Items({ editor, document, items }: OpenEditor & { items: OutlineItem[] }): ReactElement {
  const current = itemsAround(items, useCursor(editor).lineNumber).at(-1)
  return (
    <RowList
      label={`Symbols of ${document.title}`}
      rows={items}
      depthOf={({ depth }) => depth}
      current={current && items.indexOf(current)}
      activate={({ line, column }, focus) => attempt(() => openFile({ path: document.key, line, column }, { focus }))}
    >
      {({ name, kind, detail }) => (
        <>
          <SymbolIcon kind={kind} />
          <span className="truncate" title={detail}>
            {name}
            <small className="muted">{detail.startsWith(name) && detail.slice(name.length)}</small>
          </span>
        </>
      )}
    </RowList>
  )
}

export default function OutlineView(): ReactElement {
  const open = useActiveEditor()
  const items = useFileOutline(open?.document)
  const view = useFocusTarget<HTMLDivElement>(outlineFocus)
  return (
    <>
      <header className="view-header">
        <h2>Outline</h2>
      </header>
      <div ref={view} className="fill" tabIndex={-1}>
        {open && items?.length ? (
          <Items {...open} items={items} />
        ) : (
          <EmptyState icon={ListTree} title={items ? 'Nothing is defined here' : 'No Julia file is open'} />
        )}
      </div>
    </>
  )
}
