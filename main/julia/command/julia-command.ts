// The one place that turns a launch into a command line and its variables.
import { delimiter } from 'node:path'
import type { ShownCommand } from '@common/julia/contract/start-settings'
import type { ProgramCall } from '@main/platform/processes/program'
import { FLAG_FOR, type JuliaLaunch, type SettingsSource } from './plan'

/** All that a command needs of a launch. */
export type ChosenJulia = Pick<JuliaLaunch, 'julia' | 'env'> & Partial<Pick<JuliaLaunch, 'flags' | 'effective'>>

export type JuliaCommand = Omit<ProgramCall, 'cwd'>

const KEEPS_FLAG = {
  all: () => true,
  /** An image holds its packages at their old versions, for Pkg, for tests and for a new image alike. */
  'but-image': (flag: string) => !FLAG_FOR.sysimage.test(flag),
  /** Slurm says how many threads a job has. */
  'but-threads': (flag: string) => !FLAG_FOR.threads.test(flag),
  none: () => false,
}

/** The defaults suit Trefoil's own scripts. The arguments come in the order of these fields. */
export interface JuliaOptions {
  /** Which of the settings' flags it gets. By default all but the system image. */
  userFlags?: keyof typeof KEEPS_FLAG
  /** Whether startup.jl runs, if the settings allow it. */
  startupFile?: boolean
  flags?: string[]
  project?: string | null
  /** Such as a script and its arguments. */
  args?: string[]

  /** Whether the user's JULIA_PROJECT reaches it. */
  inheritsProject?: boolean
  /** In place of the user's. Null gives Julia's default. */
  loadPath?: string[] | null
  /** Keeps Pkg from the network. */
  offline?: boolean
  /** Further variables, or with undefined those to unset. */
  env?: NodeJS.ProcessEnv
}

/** For the user's own code, as in a REPL or a script. */
export const AS_IN_A_TERMINAL: JuliaOptions = { userFlags: 'all', startupFile: true, inheritsProject: true }

/** For a script that uses Pkg, which must be on the load path. */
export const forPkg = ({ settings }: Pick<SettingsSource, 'settings'>): JuliaOptions => ({
  loadPath: null,
  offline: settings.current.pkgOffline,
})

export function juliaCommand(launch: ChosenJulia, options: JuliaOptions = {}): JuliaCommand {
  const { userFlags = 'but-image', startupFile, flags = [], project, args = [], loadPath } = options
  const runsStartupFile = startupFile && launch.effective?.startupFile !== false
  return {
    program: launch.julia.path,
    args: [
      ...launch.julia.args,
      ...(launch.flags ?? []).filter(KEEPS_FLAG[userFlags]),
      ...(runsStartupFile ? [] : ['--startup-file=no']),
      ...flags,
      ...(project ? [`--project=${project}`] : []),
      ...args,
    ],
    env: {
      ...launch.env,
      ...(!options.inheritsProject && { JULIA_PROJECT: undefined }),
      ...(loadPath !== undefined && { JULIA_LOAD_PATH: loadPath?.join(delimiter) }),
      ...(options.offline && { JULIA_PKG_OFFLINE: 'true' }),
      ...options.env,
    },
  }
}

/** The REPL's command without the bridge, as the user would type it. */
export function shownCommand(launch: JuliaLaunch, project: string | null): ShownCommand {
  const { program, args } = juliaCommand(launch, { ...AS_IN_A_TERMINAL, project })
  const { modules } = launch.effective
  return { program, args, variables: launch.variables, ...(modules?.length && { modules }) }
}
