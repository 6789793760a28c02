import { create } from 'zustand'
import type { RunConfiguration } from '@common/features/batch/scripts-contract'
import type { Cluster, JobRequest } from '@common/features/batch/slurm-contract'
import { joinWords, splitWords } from '@common/platform/words'
import { codeOf, messageOf } from '@common/platform/errors'
import { api } from '@renderer/api'
import { activeDocument } from '@renderer/editor/documents'
import { saveForRun } from '@renderer/editor/saving'
import { perform, useChange } from '@renderer/features/environments'
import { dismiss, notify } from '@renderer/workbench/notifications'
import { openTab } from '@renderer/workbench/tabs'
import { configurationFor, showSweep } from '../scripts/store'
import { FIRST_RESOURCES, resourcesIn, textsOf, type ResourceTexts } from './draft'
import { JOBS_TAB } from './part'

const MAX_OUTPUT_LENGTH = 100_000

export type Section = 'Queue' | 'Submit' | 'REPL and Workers'

export interface JobDraft {
  configuration: RunConfiguration
  args: string
  launch: JobRequest['launch']
  /** The batch script, once the user has changed it. */
  edited?: string
}

export interface ReplDraft {
  where: 'here' | 'node'
  workers: 'none' | 'local' | 'ssh' | 'allocation'
  count: string
  machines: string
}

interface State {
  section: Section
  /** Null where there is no Slurm. */
  cluster?: Cluster | null
  clusterProblem?: string
  resources: ResourceTexts
  job: JobDraft
  repl: ReplDraft
  /** The job whose output is shown. */
  selected?: string
  submission?: { output: string; failure?: string }
}

const draftOf = (configuration: RunConfiguration, launch: JobDraft['launch']): JobDraft => ({
  configuration,
  args: joinWords(configuration.args),
  launch,
})

export const useJobs = create<State>(() => ({
  section: 'Queue',
  resources: FIRST_RESOURCES,
  job: draftOf({ ...configurationFor(undefined), name: 'julia' }, 'plain'),
  repl: { where: 'here', workers: 'local', count: '2', machines: '' },
}))

export const changeJob = (change: Partial<JobDraft>): void =>
  useJobs.setState(({ job }) => ({ job: { ...job, ...change } }))

export const changeRepl = (change: Partial<ReplDraft>): void =>
  useJobs.setState(({ repl }) => ({ repl: { ...repl, ...change } }))

export async function loadCluster(): Promise<void> {
  try {
    const cluster = await api.slurm.cluster()
    useJobs.setState(({ resources, job }) => {
      const last = resources === FIRST_RESOURCES ? cluster?.last : undefined
      if (!last) return { cluster, clusterProblem: undefined }
      const isBlank = job.configuration.script === ''
      const remembered = isBlank
        ? draftOf({ ...last.configuration, parameters: [] }, last.launch)
        : { ...job, launch: last.launch }
      return { cluster, clusterProblem: undefined, resources: textsOf(last.resources), job: remembered }
    })
  } catch (error) {
    useJobs.setState({ clusterProblem: messageOf(error) })
  }
}

function show(section: Section): void {
  useJobs.setState({ section })
  openTab(JOBS_TAB)
}

/** With parameters, it is submitted as a job array. */
export function draftJob(configuration: RunConfiguration): void {
  useJobs.setState(({ job }) => ({ job: draftOf(configuration, job.launch), submission: undefined }))
  show('Submit')
}

export function draftForFile(): void {
  const path = activeDocument()?.path
  const fresh = configurationFor(path)
  const { script, parameters } = useJobs.getState().job.configuration
  if (path?.endsWith('.jl') && (fresh.script !== script || parameters.length > 0)) draftJob(fresh)
  else show('Submit')
}

export function draftRepl(preset: Partial<ReplDraft>): void {
  changeRepl(preset)
  show('REPL and Workers')
}

/** Throws with what is wrong. */
export function requestOf({ configuration, args, launch }: JobDraft, resources: ResourceTexts): JobRequest {
  if (!configuration.script) throw new Error('Choose the script to run.')
  const named = { ...configuration, name: configuration.name || 'julia', args: splitWords(args) }
  return { configuration: named, launch, resources: resourcesIn(resources) }
}

/** Where there is none, it is made through the environment's own preview and history. False if the user declines. */
async function hasManifest(request: JobRequest): Promise<boolean> {
  const folder = await api.slurm.unresolved(request)
  if (folder === null) return true
  await perform(folder, { kind: 'instantiate' })
  const { change } = useChange.getState()
  if (change?.folder !== folder || change.outcome?.kind !== 'preview') return false
  const notice = notify('info', 'The job needs a manifest. It is submitted once you apply this one.')
  await new Promise<void>((resolve) => {
    const stop = useChange.subscribe((now) => now.change?.operation === change.operation || (stop(), resolve()))
  })
  dismiss(notice)
  if ((await api.slurm.unresolved(request)) !== null) return false
  show('Submit')
  return true
}

export async function submit(): Promise<void> {
  const { job, resources } = useJobs.getState()
  if (!(await saveForRun()) || !(await hasManifest(requestOf(job, resources)))) return
  let output = ''
  useJobs.setState({ submission: { output } })
  const stopListening = api.slurm.on('progress', (text) =>
    useJobs.setState({ submission: { output: (output = (output + text).slice(-MAX_OUTPUT_LENGTH)) } }),
  )
  try {
    const request = requestOf(job, resources)
    const id = await api.slurm.submit({ request, script: job.edited ?? (await api.slurm.batchScript(request)) })
    useJobs.setState({ submission: undefined, section: 'Queue', selected: id })
    if (request.configuration.parameters.length > 0) showSweep(request.configuration.id)
  } catch (error) {
    useJobs.setState({ submission: codeOf(error) === 'cancelled' ? undefined : { output, failure: messageOf(error) } })
  } finally {
    stopListening()
  }
}
