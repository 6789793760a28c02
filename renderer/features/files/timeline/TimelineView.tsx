import './timeline.css'
import { FileQuestion, History } from 'lucide-react'
import { useCallback, useEffect, useState, type ReactElement } from 'react'
import { CAUSES, type Version } from '@common/platform/change-causes'
import { codeOf } from '@common/platform/errors'
import { formatMoment } from '@common/platform/format'
import { MAX_VERSIONS_OF_FILE } from '@common/platform/limits'
import { baseName } from '@common/platform/paths'
import { api } from '@renderer/api'
import { DiffEditor } from '@renderer/editor/DiffEditor'
import { checkDisk, documentFor, filesChanged, isLibraryFile, openFile, useDocument } from '@renderer/editor/documents'
import { Button } from '@renderer/ui/Button'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { RowList } from '@renderer/ui/RowList'
import { useLoaded } from '@renderer/ui/use-loaded'
import { attempt, notify } from '@renderer/workbench/notifications'
import { Page } from '@renderer/workbench/Page'
import type { TabViewProps } from '@renderer/workbench/tabs'
import { displayPath } from '@renderer/workbench/workspace'

async function restore(path: string, { id, time }: Version): Promise<void> {
  await api.timeline.restore({ path, id })
  await documentFor(path)?.revert()
  checkDisk([path])
  notify('good', `${baseName(path)} is as it was on ${formatMoment(time)}. What it replaced is in the timeline.`)
}

/** Null for a file that has been deleted. */
const textOnDisk = (path: string): Promise<string | null> =>
  api.files.read({ path }).then(
    ({ text }) => text,
    (error: unknown) => (codeOf(error) === 'not-found' ? null : Promise.reject(error as Error)),
  )

function Comparison({ path, version, looks }: { path: string; version: Version; looks: number }): ReactElement {
  const document = useDocument(path)
  const { id } = version
  const { value, error } = useLoaded(
    useCallback(
      () => (void looks, Promise.all([api.timeline.read({ path, id }), textOnDisk(path)])),
      [path, id, looks],
    ),
  )
  if (!value)
    return (
      <div className="fill">
        {error ? (
          <EmptyState icon={FileQuestion} title="This version cannot be compared">
            {error}
          </EmptyState>
        ) : (
          <Loading />
        )}
      </div>
    )
  const [before, now] = value
  return (
    <>
      <div className="compare-labels">
        <span className="truncate">{formatMoment(version.time)}</span>
        <span>{now === null && !document ? 'Now: deleted' : 'Now'}</span>
      </div>
      <DiffEditor path={path} before={before} after={document?.model ?? now ?? ''} />
    </>
  )
}

function Timeline({ tab }: Pick<TabViewProps, 'tab'>): ReactElement {
  const path = tab.key
  const [looks, setLooks] = useState(0)
  const [chosen, choose] = useState<string>()
  useEffect(() => {
    const look = (): void => setLooks((count) => count + 1)
    const stops = [api.timeline.on('versionsChanged', look), filesChanged.on(look)]
    return () => stops.forEach((stop) => stop())
  }, [])
  const { value: versions, error } = useLoaded(
    useCallback(() => (void looks, api.timeline.versions(path)), [path, looks]),
  )
  const shown = versions?.find(({ id }) => id === chosen) ?? versions?.[0]
  return (
    <Page tab={tab} label="Timeline" className="column comparison">
      <div className="toolbar">
        <h1 className="truncate">{displayPath(path)}</h1>
        <span className="spacer" />
        <Button onClick={() => attempt(() => openFile({ path }))}>Open File</Button>
        {shown && !isLibraryFile(path) && (
          <Button variant="primary" onClick={() => attempt(() => (choose(shown.id), restore(path, shown)))}>
            Restore This Version
          </Button>
        )}
      </div>
      {versions && shown ? (
        <div className="timeline">
          <div className="timeline-versions">
            <RowList
              label="Versions"
              rows={versions}
              depthOf={() => 0}
              current={versions.indexOf(shown)}
              activate={({ id }) => choose(id)}
            >
              {({ time, cause }) => (
                <div className="timeline-version">
                  <span className="truncate">{CAUSES[cause]}</span>
                  <small className="muted truncate">{formatMoment(time)}</small>
                </div>
              )}
            </RowList>
          </div>
          <div className="column">
            <Comparison path={path} version={shown} looks={looks} />
          </div>
        </div>
      ) : (
        <div className="fill">
          {versions || error ? (
            <EmptyState icon={History} title={error ? 'The timeline cannot be shown' : 'No earlier versions yet'}>
              {error ??
                `Each save, and each change that Trefoil makes, keeps the version before it. The last ${MAX_VERSIONS_OF_FILE} stay.`}
            </EmptyState>
          ) : (
            <Loading />
          )}
        </div>
      )}
    </Page>
  )
}

export default function TimelineView({ tab }: TabViewProps): ReactElement {
  return <Timeline key={tab.key} tab={tab} />
}
