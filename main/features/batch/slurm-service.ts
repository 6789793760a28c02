import { copyFile, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import type { JobRequest } from '@common/features/batch/slurm-contract'
import type { Environment } from '@common/features/environments'
import { TrefoilError } from '@common/platform/errors'
import { readEnvironment } from '@main/features/environments'
import { bridgeFile } from '@main/julia/bridge/files'
import { Job, type JobHost } from '@main/julia/jobs/job'
import type { ServiceContext } from '@main/julia/setup/context'
import { currentLayout } from '@main/julia/setup/layout'
import { explaining } from '@main/platform/files/fs-errors'
import { SingleTask } from '@main/platform/processes/single-task'
import { accounts, partitions } from '@main/platform/slurm/cluster'
import { findSlurm } from '@main/platform/slurm/programs'
import type { Service } from '@main/platform/window/context'
import { batchOf } from './batch'
import { placesOf } from './scripts/command'
import { batchScript, runsOf, WORKERS_FILE } from './slurm/batch-script'
import { SCRIPT_FILE } from './slurm/submission'

/** The environment that a job needs made ready, if it has any packages. */
async function environmentOf(
  { app, folder }: ServiceContext,
  { configuration }: JobRequest,
): Promise<Environment | null> {
  const { project } = await placesOf(folder, configuration)
  const environment =
    project === null ? null : await readEnvironment(project, await currentLayout(app, folder), { withHealth: false })
  return environment?.packages.length ? environment : null
}

/** Compute nodes are often offline, and a hundred tasks must not all precompile at once. */
async function prepare({ folder: project, hasManifest }: Environment, host: JobHost): Promise<void> {
  // Pkg would choose versions, and write them down unseen.
  if (!hasManifest)
    throw new TrefoilError('not-found', `${basename(project)} has no manifest yet. Instantiate its environment first.`)
  await Job.within(host, async (job) => {
    for (const [index, verb] of (['instantiate', 'precompile'] as const).entries()) {
      host.output(`[${index + 1}/2] Pkg.${verb}()\n`)
      await job.pkg(project, verb)
    }
  })
}

/** In the project, since that is the one place that the nodes are sure to see. */
async function newJobFolder(root: string): Promise<string> {
  const parent = join(root, '.trefoil', 'jobs')
  await mkdir(parent, { recursive: true })
  const folder = await mkdtemp(join(parent, `${new Date().toISOString().slice(0, 10)}-`))
  // Not in the parent, which may be a link to a folder that holds other things.
  await writeFile(join(folder, '.gitignore'), '*\n')
  return folder
}

export function createSlurmService(context: ServiceContext): Service<'slurm'> {
  const { jobs, sweeps } = batchOf(context)
  const submitting = new SingleTask()

  async function submit(request: JobRequest, script: string, signal: AbortSignal): Promise<string> {
    const { configuration } = request
    const runs = runsOf(request)
    context.app.trust.grant(context.folder)
    const { path } = await placesOf(context.folder, configuration)
    const environment = await environmentOf(context, request)
    const output = (text: string): void => context.emitter('slurm')('progress', text)
    if (environment) await prepare(environment, { context, signal, output })
    signal.throwIfAborted()
    const root = context.folder ?? dirname(path)
    const folder = await explaining('write to', root, newJobFolder(root))
    try {
      await writeFile(join(folder, SCRIPT_FILE), script.replaceAll('\r\n', '\n'))
      if (script.includes(WORKERS_FILE))
        await copyFile(bridgeFile(context.app.resources, 'features/batch/srun-workers.jl'), join(folder, WORKERS_FILE))
    } catch (error) {
      await rm(folder, { recursive: true, force: true })
      throw error
    }
    const job = { name: configuration.name, folder }
    if (!runs) return jobs.submit({ ...job, tasks: ['job'] }, { request })
    const tasks = runs.map((_, index) => String(index + 1))
    return sweeps
      .of(configuration.id)
      .startAsJob(configuration, folder, () => jobs.submit({ ...job, tasks, sweep: configuration.id }, { request }))
  }

  return {
    methods: {
      async cluster() {
        if (!(await findSlurm('sbatch'))) return null
        const [offered, own, last] = await Promise.all([partitions(), accounts(), jobs.lastRequest()])
        return { partitions: offered, accounts: own, last }
      },
      batchScript: (request) => batchScript(context, request),
      unresolved: (request) =>
        environmentOf(context, request).then((found) => (found?.hasManifest === false ? found.folder : null)),
      submit: ({ request, script }) =>
        context.holds.during(
          `“${request.configuration.name}” has not been submitted to Slurm yet.`,
          submitting.run((signal) =>
            submit(request, script, signal).catch((error: unknown) => {
              throw signal.aborted ? new TrefoilError('cancelled', 'Cancelled.') : error
            }),
          ),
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
