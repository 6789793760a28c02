import { contract, type ServiceName } from '@common/contract'
import { createBackupsService } from './backups/service'
import { createFilesService } from './files/service'
import { Holds } from './holds/holds'
import { createJuliaService } from './julia/service'
import { createLogService } from './log/service'
import { createPlotsService } from './plots/service'
import { createReplService } from './repl/service'
import { Sessions } from './repl/sessions'
import type { Service, Services, WindowContext } from './service'
import { createSettingsService } from './settings/service'
import type { Batch } from './slurm/batch'
import { createTerminalsService } from './terminals/service'
import { Terminals } from './terminals/terminals'
import { createWorkspaceService } from './workspace/service'

/** Keeps a large service's code out of the launch. */
function loadedOnFirstCall<Name extends ServiceName>(name: Name, create: () => Promise<Service<Name>>): Service<Name> {
  let service: Promise<Service<Name>> | undefined
  function tryAgainNextTime(error: unknown): never {
    service = undefined
    throw error
  }
  const call = (method: string) => async (input: unknown) => {
    const { methods } = await (service ??= create().catch(tryAgainNextTime))
    return (methods as Record<string, (input: unknown) => unknown>)[method]?.(input)
  }
  const methods = Object.fromEntries(Object.keys(contract[name].methods).map((method) => [method, call(method)]))
  return { methods: methods as Service<Name>['methods'], dispose: async () => (await service)?.dispose?.() }
}

/** The services of one window that need no desktop. */
export function createServices(window: WindowContext, holds = new Holds()): Omit<Services, 'shell' | 'remote'> {
  const context = { ...window, holds }
  const sessions = new Sessions()
  const terminals = new Terminals(context)
  let loadedBatch: Promise<Batch> | undefined
  const batch = (): Promise<Batch> =>
    (loadedBatch ??= import('./slurm/batch').then(({ createBatch }) => createBatch(context)))
  return {
    backups: createBackupsService(context),
    environments: loadedOnFirstCall('environments', async () =>
      (await import('./environments/service')).createEnvironmentsService(context),
    ),
    files: createFilesService(context),
    holds: {
      methods: { reasons: (scope) => holds.reasons(scope), kill: (scope) => holds.kill(scope) },
    },
    inspect: loadedOnFirstCall('inspect', async () =>
      (await import('./inspect/service')).createInspectService(context, sessions),
    ),
    julia: createJuliaService(context),
    language: loadedOnFirstCall('language', async () =>
      (await import('./language/service')).createLanguageService(context),
    ),
    launch: loadedOnFirstCall('launch', async () => (await import('./launch/service')).createLaunchService(context)),
    startup: loadedOnFirstCall('startup', async () =>
      (await import('./startup/service')).createStartupService(context),
    ),
    log: createLogService(context),
    plots: createPlotsService(context, sessions),
    repl: createReplService(context, sessions),
    search: loadedOnFirstCall('search', async () => (await import('./search/service')).createSearchService(context)),
    settings: createSettingsService(context),
    timeline: loadedOnFirstCall('timeline', async () =>
      (await import('./timeline/service')).createTimelineService(context),
    ),
    timings: loadedOnFirstCall('timings', async () =>
      (await import('./timings/service')).createTimingsService(context),
    ),
    terminals: createTerminalsService(context, terminals),
    scripts: loadedOnFirstCall('scripts', async () =>
      (await import('./scripts/service')).createScriptsService(context, terminals, (await batch()).sweeps),
    ),
    slurm: loadedOnFirstCall('slurm', async () =>
      (await import('./slurm/service')).createSlurmService(context, await batch()),
    ),
    tests: loadedOnFirstCall('tests', async () =>
      (await import('./tests/service')).createTestsService(context, terminals),
    ),
    git: loadedOnFirstCall('git', async () => (await import('./git/service')).createGitService(context, terminals)),
    docs: loadedOnFirstCall('docs', async () => (await import('./docs/service')).createDocsService(context, terminals)),
    projects: loadedOnFirstCall('projects', async () =>
      (await import('./projects/service')).createProjectsService(context, terminals),
    ),
    notebooks: loadedOnFirstCall('notebooks', async () =>
      (await import('./notebooks/service')).createNotebooksService(context, terminals),
    ),
    workspace: createWorkspaceService(context),
  }
}
