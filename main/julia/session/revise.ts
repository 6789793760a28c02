import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { namesIn } from '@main/platform/files/entries'
import type { JuliaLaunch } from '../command/plan'
import { manifestFrom, projectFrom } from '../project/formats'
import { locate } from '../project/locate'
import { projectFileIn } from '../project/project'
import { readTomlFile } from '../project/toml-file'
import type { AppContext } from '../setup/context'
import { defaultEnvironment, depotsFrom, layoutOf } from '../setup/layout'

const REVISE = '295af30f-e4ad-537b-8983-00126c2a3abe'
const LISTED = new RegExp(`^[^#\\n]*${REVISE}`, 'm')

async function listsRevise(environment: string): Promise<boolean> {
  const file = await projectFileIn(environment)
  return file !== undefined && LISTED.test(await readFile(file, 'utf8').catch(() => ''))
}

/** The UUID and the name of Revise, and of each package that it needs in this environment. */
async function neededByRevise(environment: string, julia: string | null): Promise<string[]> {
  const { table = {} } = await readTomlFile((await locate(environment, julia)).manifestFile)
  const packages = new Map(manifestFrom(table, projectFrom()).packages.map((each) => [each.uuid, each]))
  const needed = new Set([REVISE])
  for (const uuid of needed) for (const other of packages.get(uuid)?.deps ?? []) needed.add(other)
  return [...needed].flatMap((uuid) => {
    const name = uuid === REVISE ? 'Revise' : packages.get(uuid)?.name
    return name && !/[\s;]/.test(name) ? [uuid, name] : []
  })
}

/** What bridge/src/repl/load-revise.jl needs, if the shared environment lists Revise and the REPL is to load it. */
export async function reviseEnvironment(app: AppContext, launch: JuliaLaunch): Promise<string | undefined> {
  const { effective, env } = launch
  if (!app.settings.current.loadRevise || effective.projectOnly) return undefined
  const listing: string[] = []
  for (const parent of depotsFrom(env.JULIA_DEPOT_PATH, null, []).map((depot) => join(depot, 'environments')))
    for (const name of await namesIn(parent))
      if (/^v\d/.test(name) && (await listsRevise(join(parent, name)))) listing.push(join(parent, name))
  // Only then is Julia's version worth finding out, which behind a wrapper script takes a Julia.
  if (listing.length === 0) return undefined
  const layout = await layoutOf(app, launch)
  const shared = await defaultEnvironment(layout)
  if (shared === null || !listing.includes(shared)) return undefined
  return `${(await neededByRevise(shared, layout.version)).join(' ')};${shared}`
}
