import './variables.css'
import { Braces, RefreshCw, SearchX, Variable } from 'lucide-react'
import { useMemo, useState, type KeyboardEvent, type ReactElement } from 'react'
import { counted } from '@common/platform/format'
import { refreshAnswers, useAnswers } from '@renderer/julia/questions/answers'
import { LastState, Unanswered } from '@renderer/julia/questions/states'
import { Button, IconButton } from '@renderer/ui/Button'
import { ContextMenu } from '@renderer/ui/ContextMenu'
import { EmptyState } from '@renderer/ui/EmptyState'
import { rowAfterKey } from '@renderer/ui/roving'
import { SearchField } from '@renderer/ui/SearchField'
import { SortHeader } from '@renderer/ui/SortHeader'
import { VirtualList } from '@renderer/ui/VirtualList'
import { useFocusTarget } from '@renderer/workbench/focus'
import { attempt } from '@renderer/workbench/notifications'
import { actionsFor, activate, chooseModule, toggle } from './actions'
import { variablesFocus } from './part'
import { RowCells } from './RowCells'
import { arrange, MAX_NAMES, rowsOf, useVariablesView, type Row, type SortKey } from './tree'

const COLUMNS: Record<SortKey, string> = { name: 'Name', value: 'Value', type: 'Type', size: 'Size' }

function Header(): ReactElement {
  const sort = useVariablesView((state) => state.sort)
  return (
    <div role="row" className="variable-row list-head">
      {(Object.keys(COLUMNS) as SortKey[]).map((key) => (
        <SortHeader
          key={key}
          name={COLUMNS[key]}
          direction={sort.key !== key ? undefined : sort.descending ? 'descending' : 'ascending'}
          // The largest are what people look for.
          onSort={() =>
            useVariablesView.setState({
              sort: { key, descending: sort.key === key ? !sort.descending : key === 'size' },
            })
          }
        />
      ))}
    </div>
  )
}

function Tree({ rows }: { rows: Row[] }): ReactElement {
  const [selected, setSelected] = useState<string>()
  const index = rows.findIndex(({ key }) => key === selected)
  const current = rows[index]

  function onKeyDown(event: KeyboardEvent): void {
    const next = rowAfterKey(event, index, rows.length)
    if (next !== undefined) return setSelected(rows[next]?.key)
    if (!current || event.target !== event.currentTarget) return
    const isOpen = current.kind === 'variable' && current.open
    if (event.key === 'Enter') activate(current)
    else if (current.kind === 'variable' && event.key === (isOpen ? 'ArrowLeft' : 'ArrowRight')) toggle(current)
    else if (event.key === 'ArrowLeft' && current.depth > 0)
      setSelected(rows.slice(0, index).findLast(({ depth }) => depth < current.depth)?.key)
  }

  return (
    <ContextMenu entries={() => (current?.kind === 'variable' ? actionsFor(current) : [])}>
      <div
        className="column variables"
        role="treegrid"
        aria-label="Variables and their parts"
        aria-activedescendant={current && `variable-${index}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <Header />
        <div className="fill">
          <VirtualList items={rows} estimate={24} current={index} role="rowgroup" tabIndex={undefined}>
            {(row, at) => (
              <div
                id={`variable-${at}`}
                role="row"
                className="variable-row list-row"
                aria-label={row.kind === 'variable' ? row.title : undefined}
                aria-level={row.depth + 1}
                aria-selected={at === index}
                aria-expanded={row.kind === 'variable' && row.variable.expandable ? row.open : undefined}
                data-changed={row.kind === 'variable' && row.changed}
                onPointerDown={() => setSelected(row.key)}
                onClick={() => row.kind === 'more' && activate(row)}
                onDoubleClick={() => row.kind === 'variable' && activate(row)}
              >
                <RowCells row={row} />
              </div>
            )}
          </VirtualList>
        </div>
      </div>
    </ContextMenu>
  )
}

export default function VariablesView(): ReactElement {
  const { module, filter, sort, pages } = useVariablesView()
  const ask = useAnswers('inspecting')
  const { value, before, error } = ask('variables', { place: { module, steps: [] }, skip: 0, count: MAX_NAMES })
  const top = useMemo(() => arrange(value?.rows ?? [], { filter, sort }), [value, filter, sort])
  const rows = rowsOf(module, top, before, pages, (input) => ask('variables', input))
  const search = useFocusTarget<HTMLInputElement>(variablesFocus)

  return (
    <>
      <div className="toolbar">
        <Button
          icon={Braces}
          title="The module to show"
          style={{ maxWidth: '45%' }}
          onClick={() => attempt(chooseModule)}
        >
          <span className="truncate">{module}</span>
        </Button>
        <SearchField
          ref={search}
          label="Filter by name or type"
          value={filter}
          onChange={(text) => useVariablesView.setState({ filter: text })}
        />
        <IconButton icon={RefreshCw} label="Refresh" onClick={refreshAnswers} />
      </div>
      <div className="fill">
        {!value ? (
          <Unanswered error={error} />
        ) : rows.length > 0 ? (
          <Tree rows={rows} />
        ) : value.total > 0 ? (
          <EmptyState icon={SearchX} title="Nothing matches" />
        ) : (
          <EmptyState icon={Variable} title="No variables yet">
            What you define in {module} appears here.
          </EmptyState>
        )}
        {value && <LastState />}
      </div>
      {value && value.total > value.rows.length && (
        <p className="view-footer">The first {counted(value.rows.length, 'name')} are shown.</p>
      )}
    </>
  )
}
