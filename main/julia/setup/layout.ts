// What a Julia would report about itself, read from its files without starting it.
import { readFile, realpath } from 'node:fs/promises'
import { homedir } from 'node:os'
import { delimiter, dirname, join, resolve } from 'node:path'
import type { SitePaths } from '@common/julia/contract/start-settings'
import { hasFeatureOf, minorOf } from '@common/julia/versions'
import { isWithin } from '@common/platform/paths'
import { expandHome } from '@main/platform/files/expand-home'
import { launchOptions, planLaunch, type JuliaLaunch, type LaunchOptions } from '../command/plan'
import { askExecutable } from '../helper/messages'
import { projectFileIn } from '../project/project'
import type { AppContext } from './context'

export interface JuliaLayout {
  version: string | null
  /** `version` was given, and is not that of the Julia whose folders these are. */
  isAssumed?: boolean
  /** The folder of the standard libraries. */
  stdlib: string | null
  depots: string[]
  /** The depots that come with Julia, whether or not they are in use. */
  bundled: string[]
  site?: SitePaths
}

/** The `share/julia` of an executable, and the version written there. */
export async function shareOf(executable: string): Promise<{ share: string; version: string } | undefined> {
  const prefix = dirname(dirname(await realpath(executable).catch(() => executable)))
  // The second is the layout of unpacked Debian packages, and of a source build.
  for (const share of [join(prefix, 'share', 'julia'), join(prefix, 'usr', 'share', 'julia')]) {
    const constants = await readFile(join(share, 'base', 'build_h.jl'), 'utf8').catch(() => '')
    const version = /VERSION_STRING = "(.+?)"/.exec(constants)?.[1]
    if (version) return { share, version }
  }
  return undefined
}

/** DEPOT_PATH as Julia builds it from the variable. */
export function depotsFrom(
  variable: string | undefined,
  version: string | null,
  bundled: string[],
  userHome = homedir(),
): string[] {
  const defaults = [join(userHome, '.julia'), ...bundled]
  if (variable === undefined) return defaults
  if (variable === '') return []
  const depots = variable.split(delimiter).flatMap((entry, index) => {
    if (entry) return resolve(expandHome(entry, userHome))
    return index > 0 && hasFeatureOf(version, '1.11') ? bundled : defaults
  })
  return [...new Set(depots)]
}

/** The layout of the Julia for a project. `assumed` judges for another version than the installed one. */
export async function currentLayout(app: AppContext, folder: string | null, assumed?: string): Promise<JuliaLayout> {
  const options = await launchOptions(app, folder)
  return layoutOf(app, await planLaunch(app, folder, options).catch(() => options), assumed)
}

/** For a caller that has planned the launch already. Where no Julia was found, it has only the options. */
export async function layoutOf(
  app: AppContext,
  options: JuliaLaunch | LaunchOptions,
  assumed?: string,
): Promise<JuliaLayout> {
  const chosen = 'julia' in options ? options : undefined
  const { env } = options
  // Only Julia can tell what lies behind a wrapper script.
  const found =
    chosen &&
    ((await shareOf(chosen.julia.path)) ??
      (await askExecutable(app.helpers.of(chosen), {}).then(
        ({ path }) => shareOf(path),
        () => undefined,
      )))
  const version = assumed ?? found?.version ?? null
  const bundled = found ? [join(found.share, '..', '..', 'local', 'share', 'julia'), found.share] : []
  const stdlib = found ? join(found.share, 'stdlib', `v${minorOf(found.version)}`) : null
  return {
    version,
    isAssumed: version !== (found?.version ?? null),
    stdlib,
    bundled,
    site: options.modules.site,
    depots: depotsFrom(env.JULIA_DEPOT_PATH, version, bundled),
  }
}

/** The environment that `@v#.#` names: the first that exists, or else the first depot's. */
export async function defaultEnvironment({ depots, version }: JuliaLayout): Promise<string | null> {
  const candidates = version ? depots.map((depot) => join(depot, 'environments', `v${minorOf(version)}`)) : []
  for (const folder of candidates) if (await projectFileIn(folder)) return folder
  return candidates[0] ?? null
}

/** It belongs to a site's module, and so to all of its users, even where this one could write to it. */
export const isSiteOwned = ({ site }: JuliaLayout, folder: string): boolean =>
  [...(site?.depots ?? []), ...(site?.environments ?? [])].some((place) =>
    isWithin(place.replace(/.\w*Project\.toml$/, ''), folder),
  )
