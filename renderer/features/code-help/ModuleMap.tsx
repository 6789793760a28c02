import { Braces, CircleAlert, Network } from 'lucide-react'
import { useCallback, useEffect, useMemo, useState, type ReactElement } from 'react'
import type { MapNode } from '@common/features/code-help/model'
import { api } from '@renderer/api'
import { openFile } from '@renderer/editor/documents'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { FileIcon } from '@renderer/ui/FileIcon'
import { RowList } from '@renderer/ui/RowList'
import { useLoaded } from '@renderer/ui/use-loaded'
import { attempt } from '@renderer/workbench/notifications'
import { Page } from '@renderer/workbench/Page'
import type { TabViewProps } from '@renderer/workbench/tabs'
import { displayPath } from '@renderer/workbench/workspace'
import { refreshed, syncAll } from './sync'

const NOTES = {
  missing: ['error', 'does not exist'],
  again: ['warning', 'included again'],
  conditional: ['neutral', 'only sometimes'],
} as const

const rowsOf = (nodes: MapNode[], depth = 0): (MapNode & { depth: number })[] =>
  nodes.flatMap((node) => [{ ...node, depth }, ...rowsOf(node.children, depth + 1)])

export default function ModuleMap({ tab }: TabViewProps): ReactElement {
  const [moment, setMoment] = useState({})
  useEffect(() => refreshed.on(() => setMoment({})), [])
  const { value, error } = useLoaded(useCallback(async () => (syncAll(), moment && api.codeHelp.moduleMap()), [moment]))
  const rows = useMemo(() => rowsOf(value ?? []), [value])
  return (
    <Page tab={tab} label="Module Map" className="module-map column">
      <div className="toolbar">
        <h1>Module Map</h1>
        <span className="muted truncate">
          Each file that nothing includes, and the module that each file’s code lands in.
        </span>
      </div>
      <div className="fill">
        {error ? (
          <EmptyState icon={CircleAlert} title="The map could not be made">
            {error}
          </EmptyState>
        ) : !value ? (
          <Loading />
        ) : rows.length === 0 ? (
          <EmptyState icon={Network} title="This project has no Julia files" />
        ) : (
          <RowList
            label="Files and modules"
            rows={rows}
            depthOf={({ depth }) => depth}
            activate={({ path, line }) => attempt(() => openFile({ path, line }))}
          >
            {({ kind, name, path, module, note, depth }) => (
              <>
                {kind === 'module' ? <Braces className="map-module" /> : <FileIcon name={name} />}
                <span className="truncate" data-depth={depth} data-kind={kind}>
                  {depth === 0 ? displayPath(path) : name}
                </span>
                {note && (
                  <span className="badge" data-tone={NOTES[note][0]}>
                    {NOTES[note][1]}
                  </span>
                )}
                {kind === 'file' && note !== 'missing' && <small className="muted">in {module}</small>}
              </>
            )}
          </RowList>
        )}
      </div>
    </Page>
  )
}
