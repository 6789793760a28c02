// The servers for Julia: where each is found, how it is started, and how it is installed.
import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { PresetName } from '@common/features/code-help/servers'
import { hasFeatureOf, minorOf } from '@common/julia/versions'
import { TrefoilError } from '@common/platform/errors'
import { readEnvironment } from '@main/features/environments'
import { forPkg, juliaCommand, type JuliaCommand } from '@main/julia/command/julia-command'
import { launchOptions, planLaunch } from '@main/julia/command/plan'
import { projectFileIn } from '@main/julia/project/project'
import type { ServiceContext } from '@main/julia/setup/context'
import { currentLayout, defaultEnvironment, layoutOf, type JuliaLayout } from '@main/julia/setup/layout'
import { withScratch } from '@main/platform/files/scratch'
import { findOnPath, firstExecutable, programName } from '@main/platform/processes/executables'
import { terminalsOf } from '@main/platform/window/terminals'
import type { Definition, Lack } from './definition'

interface Preset extends Definition {
  name: PresetName
  /** Installs it, or returns the package that the page should add to an environment, with the usual preview. */
  install(context: ServiceContext): Promise<{ environment: string; name: string } | null>
}

const languages = { julia: ['.jl'] }
const NOT_INSTALLED: Lack = { message: 'It is not installed.', isInstallable: true }

async function runInstaller(
  context: ServiceContext,
  name: PresetName,
  command: JuliaCommand,
  heading: string,
  advice = '',
): Promise<null> {
  // Python would take a pip.py from the folder that it starts in.
  const { exitCode, stopped } = await withScratch('install', (cwd) =>
    terminalsOf(context).run({ ...command, cwd, title: `Install ${name}`, heading, show: 'reveal' }),
  )
  if (exitCode === 0 || stopped) return null
  throw new TrefoilError('failed', `${name} could not be installed; its terminal says why. ${advice}`.trim())
}

const JETLS_SINCE = '1.12.2'
/** It is in no registry, and `Pkg.add` cannot resolve it: only as an app does it get the packages that it carries. */
const ADD_JETLS = 'using Pkg; Pkg.Apps.add(url="https://github.com/aviatesk/JETLS.jl", rev="release")'

const jetls: Preset = {
  name: 'JETLS',
  languages,
  async locate({ app, folder }) {
    const launch = await planLaunch(app, folder)
    const layout = await layoutOf(app, launch)
    const { depots, version } = layout
    if (!hasFeatureOf(version, JETLS_SINCE))
      return { message: `It needs Julia ${JETLS_SINCE} or later, and this is ${version}.`, isInstallable: false }
    for (const environment of depots.map((depot) => join(depot, 'environments', 'apps', 'JETLS'))) {
      const { madeBy } = await readEnvironment(environment, layout, { withHealth: false })
      // It is built on one Julia's compiler, and is installed again for another.
      if (!madeBy || minorOf(madeBy) !== minorOf(version ?? madeBy)) continue
      // As its own launcher does, but with the project's Julia.
      const command = juliaCommand(launch, { userFlags: 'none', flags: ['--threads=auto'], loadPath: [environment] })
      return { ...command, socketArgs: (address) => ['-m', 'JETLS', 'serve', `--pipe-connect=${address}`] }
    }
    return NOT_INSTALLED
  },
  async install(context) {
    const { app, folder } = context
    const command = juliaCommand(await planLaunch(app, folder), {
      ...forPkg(app),
      userFlags: 'none',
      args: ['-e', ADD_JETLS],
    })
    return runInstaller(context, 'JETLS', command, ADD_JETLS)
  },
}

const PACKAGE = 'LanguageServer'
/** With no argument left, it takes the project of the folder that it starts in. */
const RUN_SERVER = `using ${PACKAGE}, Sockets; link = connect(pop!(ARGS)); runserver(link, link)`

/** One for each minor version, since a manifest is resolved for one. */
const ownEnvironments = ({ depots, version }: JuliaLayout): string[] =>
  version === null ? [] : depots.map((depot) => join(depot, 'environments', `${PACKAGE}-v${minorOf(version)}`))

const languageServer: Preset = {
  name: 'LanguageServer.jl',
  languages,
  async locate({ app, folder }) {
    const launch = await planLaunch(app, folder)
    const layout = await layoutOf(app, launch)
    // Never the project's, whose manifest can point the name at any code.
    for (const project of [ownEnvironments(layout), (await defaultEnvironment(layout)) ?? []].flat()) {
      const { packages } = await readEnvironment(project, layout, { withHealth: false })
      if (!packages.some(({ name, direct, installed }) => name === PACKAGE && direct && installed)) continue
      const command = juliaCommand(launch, { userFlags: 'none', project, loadPath: null })
      return { ...command, socketArgs: (address) => ['-e', RUN_SERVER, address] }
    }
    return NOT_INSTALLED
  },
  async install({ app, folder }) {
    const [environment] = ownEnvironments(await currentLayout(app, folder))
    if (!environment) throw new TrefoilError('failed', 'LanguageServer.jl needs a Julia with a depot to install into.')
    await mkdir(environment, { recursive: true })
    if (!(await projectFileIn(environment))) await writeFile(join(environment, 'Project.toml'), '')
    return { environment, name: PACKAGE }
  },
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
    return program ? { program, args: ['lsp'], env } : NOT_INSTALLED
  },
  async install(context) {
    const { env } = await launchOptions(context.app, context.folder)
    const program = (await findOnPath('python3', env.PATH)) ?? (await findOnPath('python', env.PATH))
    const advice = 'You can also put fatou on PATH yourself, as with “cargo install fatou”.'
    if (!program)
      throw new TrefoilError('failed', `Fatou is fetched with Python’s pip, and there is no Python. ${advice}`)
    const args = ['-m', 'pip', 'install', '--upgrade', '--only-binary=:all:', '--target', fatouFolder(context), 'fatou']
    return runInstaller(context, 'Fatou', { program, args, env }, args.slice(1).join(' '), advice)
  },
}

export const PRESETS: Record<PresetName, Preset> = { JETLS: jetls, 'LanguageServer.jl': languageServer, Fatou: fatou }
