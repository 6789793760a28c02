import '@renderer/julia/questions/answers.css'
import './tables.css'
import { Copy, Download, FunnelX, LoaderCircle } from 'lucide-react'
import { useEffect, useMemo, useState, type ReactElement } from 'react'
import { useStore } from 'zustand'
import type { TableShape, ValuePath } from '@common/features/inspecting/model'
import { codeOf } from '@common/platform/errors'
import { counted, formatCount } from '@common/platform/format'
import { baseName } from '@common/platform/paths'
import { api } from '@renderer/api'
import { envelopeNow, useAnswers, withdraw, type Envelope } from '@renderer/julia/questions/answers'
import { LastState, Unanswered } from '@renderer/julia/questions/states'
import { Banner } from '@renderer/ui/Banner'
import { Button, IconButton } from '@renderer/ui/Button'
import { useSettled } from '@renderer/ui/use-settled'
import { attempt, notify } from '@renderer/workbench/notifications'
import { activeTab, type Tab, type TabViewProps } from '@renderer/workbench/tabs'
import { askSavePath } from '@renderer/workbench/workspace'
import { useColumn } from './ColumnHeader'
import { Grid } from './Grid'
import { tableNamed } from './part'
import { arrangementOf, selectionOf, storeFor, type TableStore } from './state'
import { factsOf } from './summary'

const TYPING_PAUSE_MS = 200

function sizeText({ rows, allRows, columns }: TableShape): string {
  return `${rows === allRows ? '' : `${formatCount(rows)} of `}${counted(allRows, 'row')} × ${counted(columns, 'column')}`
}

function Footer({ place, store }: { place: ValuePath; store: TableStore }): ReactElement {
  const column = useStore(store, (state) => state.cursor.column)
  const { about, summary } = useColumn({ place, column, store })
  return (
    <p className="view-footer" role="status" aria-label="Column summary">
      <b>{about?.name}</b>
      {summary &&
        factsOf(summary).map(([name, figure, isRounded]) => (
          <span key={name}>
            {name} <b data-rounded={isRounded}>{figure}</b>
          </span>
        ))}
    </p>
  )
}

function Table({ tab }: { tab: Tab }): ReactElement {
  const { place, title } = useMemo(() => tableNamed(tab.key), [tab.key])
  const store = storeFor(tab)
  const filters = useSettled(
    useStore(store, (state) => state.filters),
    TYPING_PAUSE_MS,
  )
  const sort = useStore(store, (state) => state.sort)
  const shown = useStore(store, (state) => state.shown)
  const wanted = useMemo(() => arrangementOf(filters, sort), [filters, sort])
  const ask = useAnswers('inspecting')
  const next = ask('tableShape', { place, arrangement: wanted })
  const { value: shape, error } = ask('tableShape', { place, arrangement: shown })
  const isBehind = JSON.stringify(wanted) !== JSON.stringify(shown)
  const isReady = isBehind && next.value !== undefined
  useEffect(() => {
    if (!isReady) return
    const cursor = { row: 0, column: store.getState().cursor.column }
    store.setState({ shown: wanted, top: 0, cursor, anchor: cursor })
  }, [isReady, wanted, store])
  const [exporting, setExporting] = useState<Envelope>()

  const copy = (header: boolean): void =>
    attempt(async () => {
      const area = selectionOf(store.getState())
      await navigator.clipboard.writeText(
        await api.inspecting.copyCells({ ...envelopeNow(), place, arrangement: shown, area, header }),
      )
    })

  async function exportTable(): Promise<void> {
    const path = await askSavePath(title, 'csv')
    if (!path) return
    const envelope = envelopeNow()
    setExporting(envelope)
    try {
      const rows = await api.inspecting.exportTable({ ...envelope, place, arrangement: shown, path })
      notify('good', `Exported ${counted(rows, 'row')} to ${baseName(path)}.`)
    } catch (failure) {
      if (codeOf(failure) !== 'cancelled') throw failure
      notify('info', `The export stopped, and ${baseName(path)} was not written.`)
    } finally {
      setExporting(undefined)
    }
  }

  const reset = (): void => store.setState({ filters: {}, sort: undefined })
  const isArranged = wanted.filters.length > 0 || sort !== undefined
  return (
    <section className="page table-view column" role="region" aria-label={`Table ${title}`}>
      <div className="toolbar">
        <h1 className="truncate">{title}</h1>
        <span className="muted truncate">{shape && sizeText(shape)}</span>
        {isBehind && !next.error && <LoaderCircle className="spin muted" aria-label="Sorting and filtering" />}
        <span className="spacer" />
        <IconButton icon={FunnelX} label="Clear Filters and Sorting" disabled={!isArranged} onClick={reset} />
        <IconButton icon={Copy} label="Copy Selection" shortcut="Mod+C" disabled={!shape} onClick={() => copy(false)} />
        <Button icon={Download} disabled={!shape || exporting !== undefined} onClick={() => attempt(exportTable)}>
          Export CSV…
        </Button>
      </div>
      {exporting && (
        <Banner tone="info" actions={<Button onClick={() => withdraw(exporting)}>Cancel</Button>}>
          Exporting. A command makes it start again, so that the file holds one state of the table.
        </Banner>
      )}
      {isBehind && shape && next.error && (
        <Banner tone="error" actions={<Button onClick={reset}>Clear</Button>}>
          Julia could not sort or filter this: {next.error}
        </Banner>
      )}
      <div className="fill">
        {shape ? (
          <Grid place={place} shape={shape} store={store} isActive={() => activeTab() === tab} copy={copy} />
        ) : (
          <Unanswered error={error} />
        )}
        {shape && <LastState />}
      </div>
      {shape && <Footer place={place} store={store} />}
    </section>
  )
}

export default function TableView({ tab }: TabViewProps): ReactElement {
  return <Table key={tab.key} tab={tab} />
}
