import { rmdir } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { TrefoilError } from '@common/platform/errors'
import { overNetwork } from '@main/features/git'
import { forPkg, juliaCommand } from '@main/julia/command/julia-command'
import { planLaunch } from '@main/julia/command/plan'
import { PKG } from '@main/julia/jobs/messages'
import { projectFileIn } from '@main/julia/project/project'
import type { ServiceContext } from '@main/julia/setup/context'
import { currentLayout, layoutOf } from '@main/julia/setup/layout'
import { expandHome } from '@main/platform/files/expand-home'
import { withScratch } from '@main/platform/files/scratch'
import { Git } from '@main/platform/processes/git'
import { ripgrepPaths } from '@main/platform/processes/ripgrep'
import type { Service } from '@main/platform/window/context'
import { terminalsOf } from '@main/platform/window/terminals'
import { createProject, emptyFolder } from './create'
import { survey } from './kept-whole'
import { planPackage } from './package-scripts'

const MAX_SCRIPTS = 200
const SEARCH_TIMEOUT_MS = 3000

export function createProjectsService(context: ServiceContext): Service<'projects'> {
  const terminals = terminalsOf(context)
  const { app, folder } = context

  function ownFolder(): string {
    if (folder === null) throw new TrefoilError('not-found', 'Open the folder that holds the scripts first.')
    return folder
  }

  async function juliaFiles(): Promise<string[]> {
    const args = ['--files', '--type=julia', '--glob=!/{test,docs,deps}']
    const { paths } = await ripgrepPaths({
      folder: ownFolder(),
      args,
      limit: MAX_SCRIPTS,
      timeoutMs: SEARCH_TIMEOUT_MS,
    })
    return paths.sort().map((path) => join(ownFolder(), path))
  }

  /** With the user's settings, since those that came with the clone have not been approved. */
  async function instantiate(project: string): Promise<boolean> {
    const launch = await planLaunch(app, null)
    return withScratch('job', async (scratch) => {
      const args = await PKG.prepare(app.resources, scratch, { project, verb: 'instantiate', packages: [] })
      const command = juliaCommand(launch, { ...forPkg(app), args })
      return (await terminals.run({ ...command, cwd: project, title: 'Instantiate', show: 'reveal' })).exitCode === 0
    })
  }

  return {
    methods: {
      async author() {
        const setting = (key: string): Promise<string> =>
          Git.in(tmpdir())
            .then((git) => git.act(['config', '--global', '--includes', key]))
            .then(
              (value) => value.trim(),
              () => '',
            )
        const [name, email] = await Promise.all([setting('user.name'), setting('user.email')])
        return name && email ? `${name} <${email}>` : name
      },
      async create(wanted) {
        const created = await createProject(app.resources, wanted, (await currentLayout(app, null)).version)
        app.trust.grant(created.folder)
        return created
      },
      async clone({ address, parent, name, instantiate: isWanted }) {
        const git = await Git.in(tmpdir())
        const { folder: target, isNew } = await emptyFolder(parent, name)
        try {
          await overNetwork(terminals, git.at(dirname(target)), ['clone', '--', expandHome(address), target])
        } catch (error) {
          if (isNew) await rmdir(target).catch(() => undefined)
          throw error
        }
        const isReady = !isWanted || !(await projectFileIn(target)) || (await instantiate(target).catch(() => false))
        return {
          folder: target,
          notice: isReady ? undefined : 'Its packages could not be installed. The Terminal view says why.',
        }
      },
      async scripts() {
        const paths = await juliaFiles()
        const { reasons } = await survey(ownFolder(), paths)
        return paths.filter((path) => !reasons.has(path))
      },
      async planPackage({ name, scripts }) {
        const launch = await planLaunch(app, folder)
        const surveyed = await survey(ownFolder(), [...new Set([...scripts, ...(await juliaFiles())])])
        return planPackage(ownFolder(), name, scripts, surveyed, await layoutOf(app, launch), app.helpers.of(launch))
      },
    },
  }
}
