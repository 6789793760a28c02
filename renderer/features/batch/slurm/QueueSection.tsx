import { CircleStop, FileCode, Grid3x3, Inbox, RotateCw } from 'lucide-react'
import { useCallback, useEffect, useState, type ReactElement } from 'react'
import type { JobRow } from '@common/features/batch/slurm-contract'
import { counted, formatDuration } from '@common/platform/format'
import { hasEnded, stateInWords } from '@common/platform/slurm'
import { api } from '@renderer/api'
import { openFile } from '@renderer/editor/documents'
import { Banner } from '@renderer/ui/Banner'
import { Button, IconButton } from '@renderer/ui/Button'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { RecordGrid, RecordOutput } from '@renderer/ui/RecordGrid'
import type { Tone } from '@renderer/ui/tone'
import { usePolling } from '@renderer/ui/use-polling'
import { ask } from '@renderer/workbench/dialogs'
import { attempt } from '@renderer/workbench/notifications'
import { showSweep } from '../scripts/store'
import { draftForFile, useJobs } from './store'

const TONES: Record<string, Tone> = { PENDING: 'neutral', COMPLETED: 'good', CANCELLED: 'warning', ENDED: 'warning' }

const toneOf = (state: string): Tone => TONES[state] ?? (hasEnded(state) ? 'error' : 'info')

const select = (selected: string | undefined): void => useJobs.setState({ selected })

function Output({
  job: { id, name, state, script, sweep, holdsTrefoil },
  refresh,
}: {
  job: JobRow
  refresh(): Promise<void>
}): ReactElement {
  const [text, setText] = useState<string>()
  const read = useCallback(() => (void state, api.slurm.output(id).then(setText)), [id, state])
  useEffect(() => attempt(read), [read])
  usePolling(hasEnded(state) ? undefined : read)
  async function cancel(): Promise<void> {
    const message = holdsTrefoil ? `Trefoil itself runs in “${name}”, and may end with it.` : name
    const question = { title: `Cancel job ${id}?`, message, variant: 'danger', cancelLabel: 'Keep It' } as const
    if (await ask({ ...question, answers: ['Cancel Job'] })) await api.slurm.cancel(id).finally(() => attempt(refresh))
  }
  return (
    <RecordOutput
      label="Output of the job"
      className="job-output"
      title={`Output of job ${id}`}
      text={text === '' ? (hasEnded(state) ? 'No output.' : 'No output yet.') : (text ?? '')}
      onClose={() => select(undefined)}
    >
      {!hasEnded(state) && (
        <IconButton icon={CircleStop} tone="error" label="Cancel Job…" onClick={() => attempt(cancel)} />
      )}
      {sweep && <IconButton icon={Grid3x3} label="Show the Sweep" onClick={() => showSweep(sweep)} />}
      {script && (
        <IconButton
          icon={FileCode}
          label="Open Batch Script"
          onClick={() => attempt(() => openFile({ path: script }))}
        />
      )}
    </RecordOutput>
  )
}

function Table({ jobs, current }: { jobs: JobRow[]; current: number }): ReactElement {
  return (
    <RecordGrid
      label="Queue"
      headings={['Job', 'Name', 'State', 'Time', 'Detail']}
      widths={`max(72px, ${Math.max(...jobs.map(({ id }) => id.length)) + 1}ch) minmax(0, 2fr) 96px 76px minmax(0, 3fr)`}
      items={jobs}
      current={current}
      onSelect={(index) => select(jobs[index]?.id)}
    >
      {({ id, name, state, seconds, detail }) => (
        <>
          <code role="gridcell" className="truncate" title={id}>
            {id}
          </code>
          <span role="gridcell" className="truncate" title={name}>
            {name}
          </span>
          <span role="gridcell" className="badge" data-tone={toneOf(state)}>
            {stateInWords(state)}
          </span>
          <span role="gridcell" className="muted truncate">
            {seconds !== undefined && formatDuration(seconds)}
          </span>
          <span role="gridcell" className="muted truncate" title={detail}>
            {detail}
          </span>
        </>
      )}
    </RecordGrid>
  )
}

export function QueueSection(): ReactElement {
  const selected = useJobs((state) => state.selected)
  const [{ jobs, problem }, setQueue] = useState<{ jobs?: JobRow[]; problem?: string }>({})
  const look = useCallback((now = false) => api.slurm.jobs({ now }).then(setQueue), [])
  useEffect(() => attempt(() => look(true)), [look])
  const open = jobs?.filter(({ state }) => !hasEnded(state)).length ?? 0
  usePolling(open > 0 ? look : undefined)
  if (!jobs) return <Loading />

  const current = jobs.findIndex(({ id }) => id === selected)
  const job = jobs[current]
  const submit = (
    <Button variant="primary" onClick={draftForFile}>
      Submit a Script…
    </Button>
  )
  return (
    <div className="column">
      {problem && <Banner tone="warning">Slurm did not answer, so this may be out of date. {problem}</Banner>}
      <div className="section-bar">
        <span className="muted truncate spacer" role="status">
          {counted(open, 'job')} in the queue
        </span>
        <Button
          disabled={open === jobs.length}
          onClick={() => attempt(() => api.slurm.clearEnded().then(() => look()))}
        >
          Clear Ended
        </Button>
        <IconButton icon={RotateCw} label="Ask Slurm Now" onClick={() => attempt(() => look(true))} />
      </div>
      <div className="fill">
        {jobs.length > 0 ? (
          <Table jobs={jobs} current={current} />
        ) : (
          <EmptyState icon={Inbox} title="You have no jobs" actions={submit}>
            Jobs appear here with their state and output, and stay once they have ended.
          </EmptyState>
        )}
      </div>
      {job && <Output key={job.id} job={job} refresh={look} />}
    </div>
  )
}
