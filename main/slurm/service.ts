import { copyFile, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import type { JobRequest } from '@common/contract/slurm'
import { TrefoilError } from '@common/errors'
import { readEnvironment } from '../environments/read'
import { explaining } from '../files/fs-errors'
import { currentLayout } from '../julia/layout'
import { Job, type JobHost } from '../launch/job'
import { SingleTask } from '../launch/single-task'
import { placesOf } from '../scripts/command'
import type { Service, ServiceContext } from '../service'
import type { Batch } from './batch'
import { batchScript, runsOf, WORKERS_FILE } from './batch-script'
import { accounts, partitions } from './cluster'
import { SCRIPT_FILE } from './jobs'
import { findSlurm } from './programs'

/** Compute nodes are often offline, and a hundred tasks must not all precompile at once. */
async function prepare(project: string | null, host: JobHost): Promise<void> {
  const { app, folder } = host.context
  if (project === null || (await readEnvironment(project, await currentLayout(app, folder))).packages.length === 0)
    return
  await Job.within(host, async (job) => {
    for (const [index, verb] of ['instantiate', 'precompile'].entries()) {
      host.output(`[${index + 1}/2] Pkg.${verb}()\n`)
      await job.pkg(project, verb)
    }
  })
}

/** In the project, since that is the one place that the nodes are sure to see. */
async function newJobFolder(root: string): Promise<string> {
  const parent = join(root, '.trefoil', 'jobs')
  await mkdir(parent, { recursive: true })
  await writeFile(join(parent, '.gitignore'), '*\n', { flag: 'wx' }).catch(() => undefined)
  return mkdtemp(join(parent, `${new Date().toISOString().slice(0, 10)}-`))
}

export function createSlurmService(context: ServiceContext, { jobs, sweeps }: Batch): Service<'slurm'> {
  const submitting = new SingleTask()

  async function submit(request: JobRequest, script: string, signal: AbortSignal): Promise<string> {
    const { configuration } = request
    const runs = runsOf(request)
    const { path, project } = await placesOf(context.folder, configuration)
    await prepare(project, { context, signal, output: (text) => context.emitter('slurm')('progress', text) })
    signal.throwIfAborted()
    const root = context.folder ?? dirname(path)
    const folder = await explaining('write to', root, newJobFolder(root))
    try {
      await writeFile(join(folder, SCRIPT_FILE), script.replaceAll('\r\n', '\n'))
      if (script.includes(WORKERS_FILE))
        await copyFile(join(context.app.resources, 'bridge', 'cluster', 'srun-workers.jl'), join(folder, WORKERS_FILE))
    } catch (error) {
      await rm(folder, { recursive: true, force: true })
      throw error
    }
    const job = { name: configuration.name, folder }
    if (!runs) return jobs.submit({ ...job, tasks: ['job'] }, [], request)
    const tasks = runs.map((_, index) => String(index + 1))
    return sweeps
      .of(configuration.id)
      .startAsJob(configuration, folder, () => jobs.submit({ ...job, tasks, sweep: configuration.id }, [], request))
  }

  return {
    methods: {
      async cluster() {
        if (!(await findSlurm('sbatch'))) return null
        const [offered, own, last] = await Promise.all([partitions(), accounts(), jobs.lastRequest()])
        return { partitions: offered, accounts: own, last }
      },
      batchScript: (request) => batchScript(context, request),
      submit: ({ request, script }) =>
        submitting.run((signal) =>
          submit(request, script, signal).catch((error: unknown) => {
            throw signal.aborted ? new TrefoilError('cancelled', 'Cancelled.') : error
          }),
        ),
      cancelSubmit: () => submitting.cancel(),
      jobs({ now }) {
        if (now) jobs.queue.invalidate()
        return jobs.rows()
      },
      output: (id) => jobs.output(id),
      cancel: (id) => jobs.cancel(id),
      async clearEnded() {
        // A sweep takes its results from the list.
        for (const { sweep } of (await jobs.rows()).jobs) if (sweep) await sweeps.of(sweep).current()
        await jobs.clearEnded()
      },
    },
    dispose: () => submitting.cancel().then(() => jobs.settled()),
  }
}
