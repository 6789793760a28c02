import { useCallback, useState, type ReactElement } from 'react'
import type { DepotUsage, Usage } from '@common/features/julia-settings/contract'
import { formatBytes } from '@common/platform/format'
import { isAbsolutePath } from '@common/platform/paths'
import { api } from '@renderer/api'
import { Banner } from '@renderer/ui/Banner'
import { Button } from '@renderer/ui/Button'
import { Segments } from '@renderer/ui/Fields'
import { FormHeading } from '@renderer/ui/SectionTabs'
import { useLoaded } from '@renderer/ui/use-loaded'
import { ask, askText } from '@renderer/workbench/dialogs'
import { attempt, notify } from '@renderer/workbench/notifications'
import { PathListEditor, Source, type SectionProps } from './parts'
import { refreshAfterChange, runTask, saveLaunch } from './store'

type Measure = 'bytes' | 'files'
const LARGEST_SHOWN = 10

function DepotList({ description, probe }: SectionProps): ReactElement {
  const saved = description.effective.depotPath ?? null
  const [entries, setEntries] = useState(saved)
  const { value: preview } = useLoaded(useCallback(() => api.juliaSettings.previewDepots(entries), [entries]))
  const isChanged = JSON.stringify(entries) !== JSON.stringify(saved)
  const mode = entries === null ? 'unset' : entries.length ? 'list' : 'empty'
  const depots = isChanged || !probe ? preview?.depots : probe.started.depotPath
  return (
    <div className="stack">
      <FormHeading title="JULIA_DEPOT_PATH" hint="Packages are installed in the first depot, and found in all.">
        <Source description={description} name="depotPath" />
      </FormHeading>
      <Segments
        label="JULIA_DEPOT_PATH"
        value={mode}
        options={{ unset: 'Unset (defaults)', empty: 'Empty (no depot)', list: 'A List' }}
        onChange={(next) => setEntries({ unset: null, empty: [], list: saved?.length ? saved : [''] }[next])}
      />
      {mode === 'list' && entries && (
        <PathListEditor
          noun="Depot"
          entries={entries}
          emptyEntry="Empty: Julia’s default depots go here"
          onChange={setEntries}
        />
      )}
      <div className="code-block" role="group" aria-label="Resulting depots">
        <p className="muted">{isChanged ? 'DEPOT_PATH would be:' : 'DEPOT_PATH is:'}</p>
        {depots?.map((depot) => (
          <pre key={depot}>{depot}</pre>
        ))}
        {depots?.length === 0 && <pre>(no depot)</pre>}
      </div>
      {preview?.warnings.map((warning) => (
        <Banner key={warning} tone="warning">
          {warning}
        </Banner>
      ))}
      {isChanged && (
        <div className="actions">
          <Button onClick={() => setEntries(saved)}>Discard</Button>
          <Button variant="primary" onClick={() => saveLaunch({ depotPath: entries })}>
            Apply
          </Button>
        </div>
      )}
    </div>
  )
}

function Bars({ label, rows, measure }: { label: string; rows: Usage[]; measure: Measure }): ReactElement {
  const most = Math.max(1, ...rows.map((row) => row[measure]))
  return (
    <ul className="bar-chart" aria-label={label}>
      {rows
        .toSorted((a, b) => b[measure] - a[measure])
        .slice(0, LARGEST_SHOWN)
        .map((row) => (
          <li key={row.name}>
            <span className="truncate" title={row.name}>
              {row.name}
            </span>{' '}
            <span className="bar">
              {row[measure] > 0 && <span style={{ width: `${(100 * row[measure]) / most}%` }} />}
            </span>{' '}
            <span>{formatBytes(row.bytes)}</span> <span className="muted">{row.files.toLocaleString('en')} files</span>
          </li>
        ))}
    </ul>
  )
}

async function moveDepot(from: string): Promise<void> {
  const message = `Copies ${from}, verifies the copy, and has Trefoil use it. The old depot stays until you delete it.`
  const to = await askText({
    title: 'Move My Depot',
    message,
    label: 'New folder',
    confirm: 'Copy and Switch',
    check: (text) => (isAbsolutePath(text) ? undefined : 'Give a full path.'),
  })
  const move = to !== null && (await runTask('Move the depot', () => api.juliaSettings.moveDepot(to)))
  if (!move) return
  attempt(refreshAfterChange)
  const answer = await ask({
    title: 'The depot has moved. Delete the old one?',
    message: `The copy is verified, and new Julias started by Trefoil use it. Restart running ones before they need the old files.\nJulia started elsewhere still looks in ${from}, until you set this there too:`,
    code: `JULIA_DEPOT_PATH=${move.result}`,
    answers: ['Delete Old Depot'],
    variant: 'danger',
    cancelLabel: 'Keep It',
  })
  const left = answer && (await runTask('Delete the old depot', () => api.juliaSettings.deleteMovedDepot()))?.result
  if (left)
    notify(
      'good',
      left.length
        ? `The old depot is deleted, except for ${left.join(', ')}: juliaup, developed packages, what is still in use and what has no sound copy all stay.`
        : 'The old depot is deleted.',
    )
}

async function collectGarbage(): Promise<void> {
  const message =
    'Pkg deletes the packages and artifacts that no known manifest uses. Before Julia 1.13 it waits until they have been unused for seven days.'
  if (await ask({ title: 'Clean up the depot?', message, code: 'pkg> gc', answers: ['Clean Up'] }))
    await runTask('Clean up', () => api.juliaSettings.collectGarbage(), true)
}

function DiskUse({ depots }: { depots: string[] }): ReactElement {
  const [usages, setUsages] = useState<ReadonlyMap<string, DepotUsage>>(new Map())
  const [measure, setMeasure] = useState<Measure>('bytes')
  async function scan(): Promise<void> {
    await runTask('Measure the depots', async () => {
      for (const depot of depots) {
        const usage = await api.juliaSettings.measureDepot(depot)
        setUsages((known) => new Map(known).set(depot, usage))
      }
    })
  }
  const [first] = depots
  return (
    <div className="stack">
      <FormHeading title="Disk use" hint="Clusters limit files as well as bytes.">
        <Button disabled={!first} onClick={() => attempt(scan)}>
          Measure
        </Button>
        <Button disabled={!first} onClick={() => attempt(collectGarbage)}>
          Clean Up…
        </Button>
        <Button disabled={!first} onClick={() => attempt(() => first && moveDepot(first))}>
          Move My Depot…
        </Button>
      </FormHeading>
      {usages.size > 0 && (
        <Segments
          label="Compare by"
          value={measure}
          options={{ bytes: 'Bytes', files: 'Files' }}
          onChange={(next) => setMeasure(next)}
        />
      )}
      {depots.map((depot) => {
        const usage = usages.get(depot)
        if (!usage) return null
        const total = (of: Measure): number => usage.parts.reduce((sum, part) => sum + part[of], 0)
        return (
          <div key={depot} className="depot-usage" role="group" aria-label={depot}>
            <p>
              <code>{depot}</code>{' '}
              <span className="muted">
                {formatBytes(total('bytes'))} in {total('files').toLocaleString('en')} files
                {usage.unreadable > 0 && `; ${usage.unreadable} could not be read`}
              </span>
            </p>
            {total('files') > 0 && <Bars label="By kind" rows={usage.parts} measure={measure} />}
            {usage.largest.length > 0 && <p className="muted">Largest entries</p>}
            {usage.largest.length > 0 && <Bars label="Largest entries" rows={usage.largest} measure={measure} />}
          </div>
        )
      })}
    </div>
  )
}

export function Depots(props: SectionProps): ReactElement {
  return (
    <>
      <DepotList key={JSON.stringify(props.description.effective.depotPath ?? null)} {...props} />
      <DiskUse depots={props.probe?.bare.depotPath ?? []} />
    </>
  )
}
