// Chooses the Julia, flags and variables for the REPL, the helper and every job. julia-command.ts makes commands of them.
import { homedir } from 'node:os'
import { delimiter, resolve } from 'node:path'
import type { JuliaInstall } from '@common/julia/contract/julia'
import type { LaunchSettings, Origin, ShownCommand } from '@common/julia/contract/start-settings'
import { TrefoilError } from '@common/platform/errors'
import { expandHome } from '@main/platform/files/expand-home'
import { userEnvironment } from '@main/platform/processes/login-shell'
import type { Platform } from '@main/platform/window/context'
import { findJulia } from '../discovery/discovery'
import { moduleEffects, type ModuleEffects } from '../site-modules/effects'
import { readProjectSettings, type ProjectSettings } from './project-settings'

export type SettingsSource = Pick<Platform, 'home' | 'notices' | 'settings'>

export interface LaunchOptions {
  user: LaunchSettings
  project: ProjectSettings
  effective: LaunchSettings
  origins: Record<keyof LaunchSettings, Origin>
  variables: ShownCommand['variables']
  modules: ModuleEffects
  env: NodeJS.ProcessEnv
  /** All but those for the project and the start-up file. */
  flags: string[]
}

export type JuliaLaunch = LaunchOptions & { julia: JuliaInstall }

const KEYS = [
  'julia',
  'startupFile',
  'projectOnly',
  'threads',
  'optimize',
  'flags',
  'variables',
  'sysimage',
  'depotPath',
  'loadPath',
  'modules',
] as const

/** Julia's flags for the settings that can also be given as further flags. */
export const FLAG_FOR = { threads: /^(--threads=|-t)/, optimize: /^(--optimize|-O)/, sysimage: /^(--sysimage=|-J)/ }

export const entriesOf = (variable: string | undefined): string[] | undefined =>
  variable === '' ? [] : variable?.split(delimiter)

/** One empty entry means the defaults, which joining alone would turn into "nothing". */
export const variableOf = (entries: string[] | null): string | null =>
  entries && (entries.length === 1 && entries[0] === '' ? delimiter : entries.join(delimiter))

export const expandedFrom = (folder: string | null, path: string): string =>
  resolve(folder ?? homedir(), expandHome(path))

/** Relative entries are made absolute, since jobs start in other folders than the REPL. */
export function anchored(folder: string | null, entries: string[] | null): string[] | null {
  return (
    entries && entries.map((entry) => (entry === '' || entry.startsWith('@') ? entry : expandedFrom(folder, entry)))
  )
}

/** Makes the paths in `settings` mean the same in any project. A path from `~` already does. */
export function fixedTo(folder: string | null, settings: LaunchSettings): LaunchSettings {
  const fixed = (path: string): string => (/^(@|~([\\/]|$)|$)/.test(path) ? path : expandedFrom(folder, path))
  const { depotPath, loadPath, sysimage } = settings
  return {
    ...settings,
    ...(depotPath && { depotPath: depotPath.map(fixed) }),
    ...(loadPath && { loadPath: loadPath.map(fixed) }),
    ...(sysimage && { sysimage: fixed(sysimage) }),
  }
}

export async function launchOptions(app: SettingsSource, folder: string | null): Promise<LaunchOptions> {
  const [base, project] = await Promise.all([userEnvironment(), readProjectSettings(app, folder)])
  const { launch, juliaPath } = app.settings.current
  // Else a relative depot would run a startup.jl from whichever folder is opened.
  const user: LaunchSettings = { ...fixedTo(null, launch), julia: juliaPath || undefined }
  const chosen: LaunchSettings = {
    ...user,
    ...project.inForce,
    variables: { ...user.variables, ...project.inForce.variables },
  }

  const variables: ShownCommand['variables'] = { ...chosen.variables }
  const modules = await moduleEffects(base, chosen.modules ?? [])
  // A list from the settings takes the place of the modules' own, but does not hide what the site provides.
  const withSite = (given: string[] | null, site: string[]): string | null => {
    const entries = anchored(folder, given)
    const hidden = entries?.length === 0 ? [] : site.filter((entry) => !entries?.includes(entry))
    return variableOf(hidden.length > 0 ? [...(entries ?? ['']), ...hidden] : entries)
  }
  if (chosen.depotPath !== undefined) variables.JULIA_DEPOT_PATH = withSite(chosen.depotPath, modules.site.depots)
  if (chosen.loadPath !== undefined) variables.JULIA_LOAD_PATH = withSite(chosen.loadPath, modules.site.environments)
  if (chosen.projectOnly) variables.JULIA_LOAD_PATH = '@'
  const env = {
    ...base,
    ...modules.changes,
    ...Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, value ?? undefined])),
  }

  const inherited: LaunchSettings = {
    depotPath: entriesOf(env.JULIA_DEPOT_PATH),
    loadPath: entriesOf(env.JULIA_LOAD_PATH),
    threads: env.JULIA_NUM_THREADS,
  }
  const originOf = (key: keyof LaunchSettings): Origin => {
    const variable =
      { depotPath: 'JULIA_DEPOT_PATH', loadPath: 'JULIA_LOAD_PATH', threads: 'JULIA_NUM_THREADS' }[key as string] ?? ''
    if (key === 'loadPath' && chosen.projectOnly) return originOf('projectOnly')
    if (project.inForce[key] !== undefined) return 'the project’s settings'
    if (user[key] !== undefined) return 'Trefoil’s settings'
    if (variable in variables)
      return project.inForce.variables?.[variable] === undefined ? 'Trefoil’s settings' : 'the project’s settings'
    if (variable in modules.changes) return 'a module'
    return inherited[key] === undefined ? 'default' : 'inherited variable'
  }
  const flags = [
    chosen.threads && `--threads=${chosen.threads}`,
    chosen.optimize !== undefined && `--optimize=${chosen.optimize}`,
    chosen.sysimage && `--sysimage=${expandedFrom(folder, chosen.sysimage)}`,
    ...(chosen.flags ?? []),
  ].filter((flag): flag is string => Boolean(flag))
  const origins = Object.fromEntries(KEYS.map((key) => [key, originOf(key)])) as LaunchOptions['origins']
  for (const key of ['threads', 'optimize', 'sysimage'] as const)
    if (chosen.flags?.some((flag) => FLAG_FOR[key].test(flag))) origins[key] = origins.flags
  return { user, project, effective: { ...inherited, ...chosen }, origins, variables, modules, env, flags }
}

/** Fails with `no-julia` where there is none. */
export async function planLaunch(
  app: SettingsSource,
  folder: string | null,
  given?: LaunchOptions,
): Promise<JuliaLaunch> {
  const options = given ?? (await launchOptions(app, folder))
  const { effective, env, modules } = options
  if (modules.failure) throw new TrefoilError('no-julia', modules.failure)
  return { ...options, julia: await findJulia(effective.julia ?? '', folder, env, modules.juliaPath) }
}
