import { homedir } from 'node:os'
import { isAbsolute, join, resolve } from 'node:path'
import type { JuliaInstall, JuliaSource } from '@common/julia/contract/julia'
import { TrefoilError } from '@common/platform/errors'
import { findOnPath } from '@main/platform/processes/executables'
import { loginEnvironment } from '@main/platform/processes/login-shell'
import { juliaAt, juliaUnder } from './executables'
import { juliaupChoice } from './juliaup'

export interface Search {
  env: NodeJS.ProcessEnv
  userHome: string
  /** A path or `+channel`, from the settings. */
  configured: string
  /** Where the loaded modules have put programs. */
  modulePath?: string
  folder: string | null
  loginPath: () => Promise<string | undefined>
  installFolders: string[]
}

export function usualInstallFolders(env: NodeJS.ProcessEnv, userHome: string): string[] {
  const launcher = join(userHome, '.juliaup', 'bin')
  if (process.platform === 'win32') {
    const local = env.LOCALAPPDATA ?? join(userHome, 'AppData', 'Local')
    return [
      launcher,
      join(local, 'Microsoft', 'WindowsApps'),
      join(local, 'Programs'),
      env.ProgramFiles ?? 'C:\\Program Files',
    ]
  }
  const inHome = ['.local/bin', '.local/opt', 'bin', 'opt', 'Applications', ''].map((folder) => join(userHome, folder))
  const system =
    process.platform === 'darwin' ? ['/Applications', '/opt/homebrew/bin'] : ['/opt', '/usr/local', '/snap/bin']
  return [launcher, ...inHome, ...system, '/usr/local/bin']
}

/** A choice that the user made is never passed over in silence. */
async function named(choice: string, source: JuliaSource, { env, userHome, folder }: Search): Promise<JuliaInstall> {
  const channel =
    choice.startsWith('+') && (await juliaupChoice({ ...env, JULIAUP_CHANNEL: choice.slice(1) }, userHome, folder))
  if (channel) return { ...channel, source }
  const given = choice.replace(/^~(?=[\\/])/, () => userHome)
  const isBareName = !isAbsolute(given) && !/[\\/]/.test(given)
  const path = await (isBareName
    ? findOnPath(given, env.PATH)
    : juliaAt(source === 'settings' ? resolve(folder ?? userHome, given) : resolve(given)))
  if (path) return { path, args: [], source }
  const origin = source === 'settings' ? 'The Julia chosen in the settings' : source
  throw new TrefoilError('no-julia', `${origin} is “${choice}”, but there is no Julia executable there.`)
}

export async function searchForJulia(search: Search): Promise<JuliaInstall> {
  const { env, configured } = search
  if (env.TREFOIL_JULIA) return named(env.TREFOIL_JULIA, 'TREFOIL_JULIA', search)
  if (configured) return named(configured, 'settings', search)
  const fromModule = search.modulePath && (await findOnPath('julia', search.modulePath))
  if (fromModule) return { path: fromModule, args: [], source: 'a module' }
  const chosen = await juliaupChoice(env, search.userHome, search.folder)
  if (chosen) return { ...chosen, source: 'juliaup' }

  type Search = [JuliaSource, () => Promise<string | undefined>]
  const fallback = env.TREFOIL_FALLBACK_JULIA
  const places: Search[] = [
    ['PATH', () => findOnPath('julia', env.PATH)],
    ['login shell', async () => findOnPath('julia', await search.loginPath())],
    ...search.installFolders.map((folder): Search => ['install folder', () => juliaUnder(folder)]),
    ['fallback', async () => (fallback ? juliaAt(fallback) : undefined)],
  ]
  for (const [source, look] of places) {
    const path = await look()
    if (path) return { path, args: [], source }
  }
  throw new TrefoilError('no-julia', 'Trefoil looked in juliaup, on the PATH and in the usual install folders.')
}

/** The Julia for a project on this machine. `env` is what it will be started with. */
export function findJulia(
  configured: string,
  folder: string | null,
  env: NodeJS.ProcessEnv,
  modulePath?: string,
): Promise<JuliaInstall> {
  const userHome = homedir()
  return searchForJulia({
    // Trefoil's own PATH goes first; the profile's is asked for by name.
    env: { ...env, PATH: process.env.PATH },
    userHome,
    configured,
    modulePath,
    folder,
    loginPath: async () => (await loginEnvironment()).PATH,
    installFolders: usualInstallFolders(env, userHome),
  })
}
