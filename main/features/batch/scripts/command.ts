// How a configuration is run: in a process of its own, or in a REPL.
import { dirname } from 'node:path'
import type { RunConfiguration } from '@common/features/batch/scripts-contract'
import { shellLine } from '@common/julia/command/shell-lines'
import { juliaString } from '@common/julia/syntax/literal'
import { TrefoilError } from '@common/platform/errors'
import { isWithin } from '@common/platform/paths'
import { bridgeFile } from '@main/julia/bridge/files'
import { AS_IN_A_TERMINAL, juliaCommand } from '@main/julia/command/julia-command'
import { expandedFrom, planLaunch, type JuliaLaunch } from '@main/julia/command/plan'
import { nearestProject } from '@main/julia/project/project'
import type { Program } from '@main/julia/session/programs'
import type { ServiceContext } from '@main/julia/setup/context'
import { isFile, isFolder } from '@main/platform/files/entries'
import type { TerminalRequest } from '@main/platform/window/terminals'

type InWindow = Pick<ServiceContext, 'app' | 'folder'>

interface Places {
  path: string
  cwd: string
  project: string | null
}

async function pathsOf(
  root: string | null,
  { script, folder }: RunConfiguration,
): Promise<{ path: string; cwd: string }> {
  if (!script) throw new TrefoilError('not-found', 'This configuration names no script.')
  const path = expandedFrom(root, script)
  if (!(await isFile(path))) throw new TrefoilError('not-found', `There is no script ${path}.`)
  const cwd = expandedFrom(root ?? dirname(path), folder)
  if (!(await isFolder(cwd))) throw new TrefoilError('not-found', `There is no working folder ${cwd}.`)
  return { path, cwd }
}

/** A script in docs/ or examples/ has that folder's environment, if it has one. */
export async function placesOf(folder: string | null, configuration: RunConfiguration): Promise<Places> {
  const { path, cwd } = await pathsOf(folder, configuration)
  const nearest = await nearestProject(dirname(path))
  const isOwn = nearest !== undefined && (folder === null || isWithin(folder, nearest))
  return { path, cwd, project: isOwn ? nearest : folder && ((await nearestProject(folder)) ?? folder) }
}

type Command = Omit<TerminalRequest, 'title'>

function scriptCommand(launch: JuliaLaunch, { path, cwd, project }: Places, configuration: RunConfiguration): Command {
  const command = juliaCommand(launch, {
    ...AS_IN_A_TERMINAL,
    project,
    // After the first `--`, Julia takes no argument of the script's for a flag.
    args: [...configuration.flags, '--', path, ...configuration.args],
    env: configuration.variables,
  })
  return { ...command, cwd }
}

export async function commandFor({ app, folder }: InWindow, configuration: RunConfiguration): Promise<Command> {
  const places = await placesOf(folder, configuration)
  return scriptCommand(await planLaunch(app, folder), places, configuration)
}

/** The command as the user would type it. */
export const headingOf = ({ args }: Command, { variables }: RunConfiguration): string =>
  shellLine({ program: 'julia', args, variables }, 'bash')

export async function programFor({ app, folder }: InWindow, configuration: RunConfiguration): Promise<Program> {
  const places = await placesOf(folder, configuration)
  const { path, cwd, project } = places
  const { name, args, flags, variables } = configuration
  const launch = await planLaunch(app, folder)
  const runner = `Base.include(Base.Module(), ${juliaString(bridgeFile(app.resources, 'features/batch/program.jl'))})`
  return {
    title: name,
    heading: headingOf(scriptCommand(launch, places, configuration), configuration),
    plan: { ...launch, flags: [...launch.flags, ...flags] },
    options: { ...AS_IN_A_TERMINAL, project, env: variables },
    cwd,
    code: `Base.invokelatest(${runner}, ${juliaString(path)}, String[${args.map(juliaString).join(', ')}])`,
  }
}

/** All that it changes is put back, even after an error or an interrupt. */
export async function replCodeFor({ app, folder: root }: InWindow, configuration: RunConfiguration): Promise<string> {
  const { path, cwd } = await pathsOf(root, configuration)
  const variables = Object.entries(configuration.variables).map((pair) => pair.map(juliaString).join(' => '))
  const included = 'Base.invokelatest(run_script, script)'
  const runner = bridgeFile(app.resources, 'features/batch/script.jl')
  const placed = configuration.folder ? `Base.cd(() -> ${included}, ${juliaString(cwd)})` : included
  return `let arguments = String[${configuration.args.map(juliaString).join(', ')}],
    script = ${juliaString(path)},
    run_script = Base.include(Base.Module(), ${juliaString(runner)}),
    before = (Base.copy(Base.ARGS), Base.PROGRAM_FILE)
    try
        Base.copy!(Base.ARGS, arguments)
        Core.eval(Base, :(PROGRAM_FILE = $script))
        ${variables.length > 0 ? `Base.withenv(() -> ${placed}, ${variables.join(', ')})` : placed}
    finally
        Base.copy!(Base.ARGS, before[1])
        Core.eval(Base, :(PROGRAM_FILE = $(before[2])))
    end
end`
}
