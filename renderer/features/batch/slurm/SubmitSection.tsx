import { Send } from 'lucide-react'
import { useCallback, type ReactElement, type ReactNode } from 'react'
import type { RunConfiguration } from '@common/features/batch/scripts-contract'
import { combinationsOf } from '@common/features/batch/sweep'
import { counted } from '@common/platform/format'
import { api } from '@renderer/api'
import { Banner } from '@renderer/ui/Banner'
import { Button } from '@renderer/ui/Button'
import { Segments } from '@renderer/ui/Fields'
import { JobLog, JobProgress } from '@renderer/ui/Job'
import { useLoaded } from '@renderer/ui/use-loaded'
import { attempt } from '@renderer/workbench/notifications'
import { scriptPath } from '../scripts/store'
import { Labelled, ResourceFields } from './fields'
import { ScriptEditor } from './ScriptEditor'
import { changeJob, requestOf, submit, useJobs, type JobDraft } from './store'

const LAUNCHES = { plain: 'Plain', threaded: 'Threaded', distributed: 'Distributed', mpi: 'MPI' }
const LAUNCH_HINTS = {
  plain: 'One Julia, with one thread.',
  threaded: 'One Julia, with a thread for each CPU.',
  distributed: 'A worker for each task is ready when the script begins.',
  mpi: 'srun starts a Julia for each task.',
}

const noteEdit = (edited: string): void => changeJob({ edited })

function JobFields({ job: { configuration, args, launch } }: { job: JobDraft }): ReactElement {
  const set = (change: Partial<RunConfiguration>): void => changeJob({ configuration: { ...configuration, ...change } })
  async function browse(): Promise<void> {
    const [path] = await api.desktop.chooseFiles({ title: 'Choose a Script', multiple: false })
    if (path) set({ script: scriptPath(path) })
  }
  return (
    <>
      <Labelled title="Job name">
        <input
          className="field"
          aria-label="Job name"
          value={configuration.name}
          onChange={({ target }) => set({ name: target.value })}
        />
      </Labelled>
      <Labelled title="Script" span={2}>
        <div className="job-script">
          <input
            className="field"
            aria-label="Script"
            placeholder="scripts/fit.jl"
            value={configuration.script}
            onChange={({ target }) => set({ script: target.value })}
          />
          <Button onClick={() => attempt(browse)}>Browse…</Button>
        </div>
      </Labelled>
      <Labelled title="Arguments" span={3}>
        <textarea
          className="field"
          aria-label="Arguments"
          placeholder={'--steps 100 "my data.csv"'}
          spellCheck={false}
          value={args}
          onChange={({ target }) => changeJob({ args: target.value })}
        />
      </Labelled>
      <Labelled title="Launch" span={3}>
        <Segments label="Launch" value={launch} options={LAUNCHES} onChange={(next) => changeJob({ launch: next })} />
        <small className="muted">{LAUNCH_HINTS[launch]}</small>
      </Labelled>
    </>
  )
}

function Submission(): ReactNode {
  const submission = useJobs((state) => state.submission)
  if (!submission) return null
  const { output, failure } = submission
  return (
    <div className="job-submission" role="group" aria-label="Submitting">
      {failure === undefined ? (
        <JobProgress output={output} onCancel={() => attempt(() => api.slurm.cancelSubmit())} />
      ) : (
        <Banner
          tone="error"
          actions={<Button onClick={() => useJobs.setState({ submission: undefined })}>Close</Button>}
        >
          Nothing was submitted. {failure}
        </Banner>
      )}
      {output && <JobLog text={output} />}
    </div>
  )
}

export function SubmitSection(): ReactElement {
  const { job, resources, submission } = useJobs()
  const { configuration, args, launch, edited } = job
  const generate = useCallback(
    async () => api.slurm.batchScript(requestOf({ configuration, args, launch }, resources)),
    [configuration, args, launch, resources],
  )
  const { value: generated, error } = useLoaded(generate)
  const runs = configuration.parameters.length > 0 ? combinationsOf(configuration.parameters).length : 0
  const isSubmitting = submission !== undefined && submission.failure === undefined
  return (
    <div className="column">
      <div className="job-submit">
        <div className="job-fields">
          <JobFields job={job} />
          <ResourceFields />
        </div>
        <div className="column job-preview" role="group" aria-label="Batch script">
          {edited !== undefined && (
            <Banner
              tone="info"
              actions={<Button onClick={() => changeJob({ edited: undefined })}>Discard Edits</Button>}
            >
              You have edited the script, so the form no longer changes it.
            </Banner>
          )}
          <ScriptEditor text={edited ?? generated ?? '# The batch script appears here.'} onEdit={noteEdit} />
        </div>
      </div>
      <Submission />
      <div className="section-bar job-actions">
        <span
          className={`truncate spacer ${error && configuration.script ? 'problem' : 'muted'}`}
          role="status"
          title={error}
        >
          {error ??
            `${runs ? `A job array of ${counted(runs, 'run')}. ` : ''}Packages are installed and precompiled here first.`}
        </span>
        <Button
          icon={Send}
          variant="primary"
          disabled={generated === undefined || isSubmitting}
          onClick={() => attempt(submit)}
        >
          Submit Job
        </Button>
      </div>
    </div>
  )
}
