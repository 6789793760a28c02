import { isAbsolute } from 'node:path'
import type { Languages, ServerState } from '@common/features/code-help/servers'
import type { CustomServer } from '@common/features/code-help/servers-contract'
import type { JuliaCommand } from '@main/julia/command/julia-command'
import { launchOptions } from '@main/julia/command/plan'
import type { ServiceContext } from '@main/julia/setup/context'
import { expandHome } from '@main/platform/files/expand-home'
import { findOnPath, firstExecutable } from '@main/platform/processes/executables'

export interface ServerCommand extends JuliaCommand {
  /** For a server that connects to a socket, since its output may hold anything: the arguments that name one. */
  socketArgs?: (address: string) => string[]
}

export type Lack = NonNullable<ServerState['lack']>

/** A preset, or a server from the settings. */
export interface Definition extends Pick<CustomServer, 'name' | 'settings' | 'initializationOptions'> {
  languages: Languages
  locate(context: ServiceContext): Promise<ServerCommand | Lack>
}

export function customDefinition({ command: [given = '', ...args], ...rest }: CustomServer): Definition {
  const lack = (message: string): Lack => ({ message, isInstallable: false })
  return {
    ...rest,
    async locate({ app, folder }) {
      const { env } = await launchOptions(app, folder)
      const path = expandHome(given)
      // It would be another program in each project.
      if (!isAbsolute(path) && /[\\/]/.test(path))
        return lack(`${given} is a relative path. Give the program’s full path, or a name that is on PATH.`)
      const program = await (isAbsolute(path) ? firstExecutable([path]) : findOnPath(path, env.PATH))
      if (program) return { program, args, env }
      return lack(isAbsolute(path) ? `There is no program at ${path}.` : `There is no program ${given} on PATH.`)
    },
  }
}
