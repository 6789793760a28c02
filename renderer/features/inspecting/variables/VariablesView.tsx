import { Braces, RefreshCw, SearchX, Variable } from 'lucide-react'
import { useMemo, type ReactElement } from 'react'
import { counted } from '@common/platform/format'
import { refreshAnswers, useAnswers } from '@renderer/julia/questions/answers'
import { LastState, Unanswered } from '@renderer/julia/questions/states'
import { Button, IconButton } from '@renderer/ui/Button'
import { EmptyState } from '@renderer/ui/EmptyState'
import { SearchField } from '@renderer/ui/SearchField'
import { SortHeader } from '@renderer/ui/SortHeader'
import { useFocusTarget } from '@renderer/workbench/focus'
import { attempt } from '@renderer/workbench/notifications'
import { chooseModule } from './actions'
import { variablesFocus } from './part'
import { arrange, MAX_NAMES, useVariableRows, useVariablesView, type SortKey } from './tree'
import { VariableTree } from './VariableTree'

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

export default function VariablesView(): ReactElement {
  const { module, filter, sort } = useVariablesView()
  const ask = useAnswers('inspecting')
  const { value, before, error } = ask('variables', { place: { module, steps: [] }, skip: 0, count: MAX_NAMES })
  const top = useMemo(() => arrange(value?.rows ?? [], { filter, sort }), [value, filter, sort])
  const rows = useVariableRows()(module, top, before)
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
          <VariableTree label="Variables and their parts" rows={rows} header={<Header />} />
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
