import { randomUUID } from 'node:crypto'
import { mkdir, rename, rm } from 'node:fs/promises'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import type { Scope } from '@common/features/julia-settings/contract'
import type { LaunchSettings } from '@common/julia/contract/start-settings'
import { Sequence } from '@common/platform/async'
import { TrefoilError } from '@common/platform/errors'
import { knownEnvironments, logUsage, readEnvironment } from '@main/features/environments'
import { anchored, fixedTo, launchOptions, variableOf } from '@main/julia/command/plan'
import { approveProjectSettings, updateProjectSettings } from '@main/julia/command/project-settings'
import { findJuliaup } from '@main/julia/discovery/juliaup'
import { Job, succeeded, type JobHost } from '@main/julia/jobs/job'
import { locate } from '@main/julia/project/locate'
import { nearestProject } from '@main/julia/project/project'
import { readTomlFile } from '@main/julia/project/toml-file'
import type { ServiceContext } from '@main/julia/setup/context'
import { currentLayout, depotsFrom } from '@main/julia/setup/layout'
import { availableModules, findModuleSystem, forgetLoadedModules } from '@main/julia/site-modules/module-system'
import { isFile } from '@main/platform/files/entries'
import { explaining } from '@main/platform/files/fs-errors'
import { logged } from '@main/platform/log/log'
import { userEnvironment } from '@main/platform/processes/login-shell'
import { SingleTask } from '@main/platform/processes/single-task'
import { nameFor } from '@main/platform/storage/home'
import type { Service } from '@main/platform/window/context'
import { copyDepot, deleteCopied } from './depots/move'
import { measureDepot } from './depots/usage'
import { depotWarnings } from './depots/warnings'
import { doctorReport, doctorText } from './doctor/report'
import { SYSIMAGE } from './messages'
import { describeLaunch } from './overview/describe'
import { knownJulias } from './overview/julias'
import { probe } from './overview/probe'
import { providersOf } from './overview/providers'
import { checkReproducibility } from './reproducibility/check'

const IMAGE_EXTENSION = { darwin: 'dylib', win32: 'dll' }[process.platform as string] ?? 'so'

export function createJuliaSettingsService(context: ServiceContext): Service<'juliaSettings'> {
  const { app, folder, emitter } = context
  const tasks = new SingleTask()
  const probes = new SingleTask()
  const updates = new Sequence()
  let moved: { from: string; to: string; copied: string | undefined } | undefined

  function run<Result>(among: SingleTask, task: (host: JobHost) => Promise<Result>): Promise<Result> {
    const output = (text: string): void => (among === tasks ? emitter('juliaSettings')('progress', text) : undefined)
    return among.run((signal) =>
      task({ context, signal, output }).catch((error: unknown) => {
        throw signal.aborted ? new TrefoilError('cancelled', 'Cancelled.') : error
      }),
    )
  }

  /** A task that changes things, and so is worth a question before the window closes. */
  const held = <Result>(reason: string, task: (host: JobHost) => Promise<Result>): Promise<Result> =>
    context.holds.during(reason, run(tasks, task))

  function update(scope: Scope, set: LaunchSettings, inherit: string[] = []): Promise<void> {
    const change = (old: LaunchSettings): LaunchSettings =>
      Object.fromEntries(Object.entries({ ...old, ...set }).filter(([key]) => !inherit.includes(key)))
    return updates.add(async () => {
      if (scope === 'project' && folder !== null) return updateProjectSettings(app, folder, change)
      const { julia = '', ...launch } = change({
        ...app.settings.current.launch,
        julia: app.settings.current.juliaPath,
      })
      await app.settings.update({ launch: fixedTo(folder, launch), juliaPath: julia })
    })
  }

  async function moveDepot(to: string, host: JobHost): Promise<string> {
    const { effective, origins } = await launchOptions(app, folder)
    const [from] = (await currentLayout(app, folder)).depots
    if (!from) throw new TrefoilError('not-found', 'There is no depot to move.')
    const copied = await copyDepot(from, to, host)
    // The empty entry keeps the depots that come with Julia.
    const rest = effective.depotPath?.[0]
      ? effective.depotPath.slice(1)
      : [...(effective.depotPath?.slice(1) ?? []), '']
    await update(origins.depotPath === 'the project’s settings' ? 'project' : 'user', { depotPath: [to, ...rest] })
    moved = { from, to, copied }
    return (await launchOptions(app, folder)).env.JULIA_DEPOT_PATH ?? to
  }

  async function deleteMovedDepot(host: JobHost): Promise<string[]> {
    if (!moved) throw new TrefoilError('not-found', 'No depot has been moved.')
    const { depots, bundled } = await currentLayout(app, folder)
    // Julia itself, the project or Trefoil's state may have been put in the depot.
    const installation = bundled.slice(-1).map((share) => join(share, '..', '..'))
    const inUse = [...depots.slice(0, 1), ...installation, app.home, ...(folder === null ? [] : [folder])]
    return deleteCopied(moved.from, moved.to, host, { copied: moved.copied, inUse })
  }

  /** Pkg knows only the manifests that it has opened, which a copy or a checkout need not be among. */
  async function collectGarbage(host: JobHost): Promise<void> {
    const layout = await currentLayout(app, folder)
    const known = (await knownEnvironments(app, folder, layout)).map((each) => each.folder)
    const active = folder === null ? undefined : await nearestProject(folder)
    const places = await Promise.all(
      [...known, ...(active ? [active] : [])].map((each) => locate(each, layout.version)),
    )
    const manifests = [...new Set(places.flatMap(({ manifestFiles }) => manifestFiles))]
    // Pkg stops at a manifest that it cannot read.
    const files = await Promise.all(manifests.map(readTomlFile))
    const readable = manifests.filter((_, index) => files[index]?.table)
    await explaining('write', 'Pkg’s log of manifests', logUsage(layout.depots[0], readable))
    await Job.within(host, (job) => job.pkg(job.scratch, 'gc'))
  }

  async function buildSysimage(project: string, host: JobHost): Promise<string> {
    const layout = await currentLayout(app, folder)
    const names = (await readEnvironment(project, layout, { withHealth: false })).packages
      .filter(({ direct }) => direct)
      .map(({ name }) => name)
    const image = join(app.home, 'sysimages', `${nameFor(`${project} ${layout.version}`)}.${IMAGE_EXTENSION}`)
    // Built beside it, since a running REPL may have the old one mapped.
    const building = image.replace(/\.\w+$/, `-new-${randomUUID()}$&`)
    await mkdir(dirname(image), { recursive: true })
    try {
      const { exit } = await Job.within(host, (job) =>
        job.julia(
          SYSIMAGE,
          { project, image: building, packages: names },
          { cwd: homedir(), loadPath: null, env: { CI: 'true' } },
        ),
      )
      if (!succeeded(exit) || !(await isFile(building)))
        throw new TrefoilError('failed', 'The system image could not be built. The output says why.')
      // Windows can rename a library that a REPL has loaded, but not replace it.
      const old = `${image}.${Date.now()}.old`
      await rename(image, old)
        .then(() => rm(old))
        .catch(logged('removing an old system image'))
      await rename(building, image)
    } finally {
      await rm(building, { force: true })
    }
    return image
  }

  return {
    methods: {
      describe: ({ project }) => describeLaunch(app, folder, project),
      update: ({ scope, set, inherit }) => update(scope, set, inherit),
      approve: async (token) => void (folder !== null && (await approveProjectSettings(app, folder, token))),
      probe: ({ project, withStartup }) =>
        run(probes, (host) => probe(host, project, withStartup ? 'startup' : 'bare')),
      async previewDepots(entries) {
        const layout = await currentLayout(app, folder)
        const depots = depotsFrom(variableOf(anchored(folder, entries)) ?? undefined, layout.version, layout.bundled)
        return { depots, warnings: await depotWarnings(depots, layout) }
      },
      providers: ({ name, paths }) => providersOf(name, paths),
      async julias() {
        const { env } = await launchOptions(app, folder)
        return {
          julias: await knownJulias(env, app.settings.current.addedJulias),
          hasJuliaup: (await findJuliaup(env, homedir())) !== undefined,
        }
      },
      async modules() {
        forgetLoadedModules()
        const [system, { effective }] = await Promise.all([
          userEnvironment().then(findModuleSystem),
          launchOptions(app, folder),
        ])
        return system ? availableModules(system, effective.modules ?? []) : null
      },
      testStartup: ({ project }) =>
        run(tasks, async (host) => {
          app.trust.grant(folder)
          const result = await probe(host, project, 'test')
          if (!result.finished)
            throw new TrefoilError(
              'failed',
              `Julia ended during start-up, after line ${result.steps.at(-1)?.line ?? 0}.`,
            )
          return result
        }),
      measureDepot: (depot) => run(tasks, (host) => measureDepot(depot, host)),
      collectGarbage: () => held('Pkg is cleaning the depot.', collectGarbage),
      moveDepot: (to) => held('The depot is being copied.', (host) => moveDepot(to, host)),
      deleteMovedDepot: () => held('The old depot is being deleted.', deleteMovedDepot),
      checkReproducibility: ({ project, script }) =>
        held('A script is being checked for reproducibility.', async (host) => {
          app.trust.grant(folder)
          return checkReproducibility(host, await readEnvironment(project, await currentLayout(app, folder)), script)
        }),
      juliaup: ({ verb, channel }) =>
        held(`juliaup ${verb} ${channel} is still running.`, async (host) => {
          const { env } = await launchOptions(app, folder)
          const juliaup = await findJuliaup(env, homedir())
          if (!juliaup) throw new TrefoilError('not-found', 'juliaup was not found.')
          const call = { program: juliaup, args: [verb, channel], cwd: homedir(), env }
          if (!succeeded(await Job.within(host, (job) => job.program(call))))
            throw new TrefoilError('failed', `juliaup ${verb} ${channel} failed. The output says why.`)
        }),
      buildSysimage: (project) => held('A system image is being built.', (host) => buildSysimage(project, host)),
      doctor: ({ project, withJlls }) =>
        run(tasks, async (host) => {
          const report = await doctorReport(host, project, withJlls)
          return { report, text: doctorText(report) }
        }),
      cancel: () => tasks.cancel(),
    },
    dispose: async () => void (await Promise.all([tasks.cancel(), probes.cancel()])),
  }
}
