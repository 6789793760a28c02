// The servers for Julia: where each is found, how it is started, and how it is installed.
import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { PresetName } from '@common/features/code-help/servers'
import { hasFeatureOf, minorOf } from '@common/julia/versions'
import { TrefoilError } from '@common/platform/errors'
import { readEnvironment } from '@main/features/environments'
import { juliaCommand } from '@main/julia/command/julia-command'
import { launchOptions, planLaunch } from '@main/julia/command/plan'
import { projectFileIn } from '@main/julia/project/project'
import type { ServiceContext } from '@main/julia/setup/context'
import { currentLayout, defaultEnvironment, layoutOf, type JuliaLayout } from '@main/julia/setup/layout'
import { withScratch } from '@main/platform/files/scratch'
import { findOnPath, firstExecutable, programName } from '@main/platform/processes/executables'
import type { Service } from '@main/platform/window/context'
import { terminalsOf } from '@main/platform/window/terminals'
import type { Definition } from './definition'

type Addition = Awaited<ReturnType<Service<'languageServers'>['methods']['install']>>

interface Preset extends Definition {
  install(context: ServiceContext): Promise<Addition>
}

interface JuliaPackage {
  name: string
  since: string
  spec: NonNullable<Addition>['spec']
  flags: string[]
  args(address: string): string[]
}

const languages = { julia: ['.jl'] }

/** One for each minor version, since a manifest is resolved for one. */
const ownEnvironments = (name: string, { depots, version }: JuliaLayout): string[] =>
  version === null ? [] : depots.map((depot) => join(depot, 'environments', `${name}-v${minorOf(version)}`))

/** Never the project's, whose manifest can point the name at any code. */
async function environmentWith(name: string, layout: JuliaLayout): Promise<string | undefined> {
  const ofApps = layout.depots.map((depot) => join(depot, 'environments', 'apps', name))
  for (const folder of [ownEnvironments(name, layout), ofApps, (await defaultEnvironment(layout)) ?? []].flat()) {
    const { packages } = await readEnvironment(folder, layout, { withHealth: false })
    if (packages.some((each) => each.name === name && each.direct && each.installed)) return folder
  }
  return undefined
}

function packagePreset(title: PresetName, { name, since, spec, flags, args }: JuliaPackage): Preset {
  return {
    name: title,
    languages,
    async locate({ app, folder }) {
      const launch = await planLaunch(app, folder)
      const layout = await layoutOf(app, launch)
      if (!hasFeatureOf(layout.version, since))
        return { message: `It needs Julia ${since} or later, and this is ${layout.version}.`, isInstallable: false }
      const project = await environmentWith(name, layout)
      if (!project) return { message: 'It is not installed for this Julia.', isInstallable: true }
      const options = { flags: ['--history-file=no', ...flags], project, loadPath: null }
      return { ...juliaCommand(launch, { ...options, userFlags: 'none' }), socketArgs: args }
    },
    async install({ app, folder }) {
      const [environment] = ownEnvironments(name, await currentLayout(app, folder))
      if (!environment) throw new TrefoilError('failed', `${title} needs a Julia with a depot to install into.`)
      await mkdir(environment, { recursive: true })
      if (!(await projectFileIn(environment))) await writeFile(join(environment, 'Project.toml'), '')
      return { environment, spec }
    },
  }
}

const fatouFolder = ({ app }: ServiceContext): string => join(app.home, 'language-servers', 'fatou')

/** Not a Julia package but one native program, which its makers publish on PyPI. */
const fatou: Preset = {
  name: 'Fatou',
  languages,
  async locate(context) {
    const { env } = await launchOptions(context.app, context.folder)
    const own = join(fatouFolder(context), 'bin', programName('fatou'))
    const program = (await findOnPath('fatou', env.PATH)) ?? (await firstExecutable([own]))
    return program ? { program, args: ['lsp'], env } : { message: 'It is not installed.', isInstallable: true }
  },
  async install(context) {
    const { env } = await launchOptions(context.app, context.folder)
    const program = (await findOnPath('python3', env.PATH)) ?? (await findOnPath('python', env.PATH))
    const advice = 'You can also put fatou on PATH yourself, as with “cargo install fatou”.'
    if (!program)
      throw new TrefoilError('failed', `Fatou is fetched with Python’s pip, and there is no Python. ${advice}`)
    const args = ['-m', 'pip', 'install', '--upgrade', '--only-binary=:all:', '--target', fatouFolder(context), 'fatou']
    // Python would take a pip.py from the folder that it starts in.
    const { exitCode, stopped } = await withScratch('install', (cwd) =>
      terminalsOf(context).run({
        title: 'Install Fatou',
        heading: args.slice(1).join(' '),
        show: 'reveal',
        program,
        args,
        env,
        cwd,
      }),
    )
    if (exitCode !== 0 && !stopped)
      throw new TrefoilError('failed', `Fatou could not be installed; its terminal says why. ${advice}`)
    return null
  },
}

export const PRESETS: Record<PresetName, Preset> = {
  JETLS: packagePreset('JETLS', {
    name: 'JETLS',
    since: '1.12.2',
    // It is in no registry. This branch holds its dependencies too.
    spec: { url: 'https://github.com/aviatesk/JETLS.jl', rev: 'release' },
    flags: ['--threads=auto'],
    args: (address) => ['-m', 'JETLS', 'serve', `--pipe-connect=${address}`],
  }),
  'LanguageServer.jl': packagePreset('LanguageServer.jl', {
    name: 'LanguageServer',
    since: '1.0',
    spec: { name: 'LanguageServer' },
    flags: [],
    // With no argument left, it takes the project of the folder that it starts in.
    args: (address) => [
      '-e',
      'using LanguageServer, Sockets; link = connect(pop!(ARGS)); runserver(link, link)',
      address,
    ],
  }),
  Fatou: fatou,
}
