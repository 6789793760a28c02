import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { ReplInfo } from '@common/contract/repl'
import { defaultEnvironment, depotsFrom, layoutOf, namesIn } from '../julia/layout'
import { projectFileIn } from '../julia/project'
import type { Launch } from '../launch/plan'
import type { AppContext } from '../service'

const LISTED = /^[^#\n]*295af30f-e4ad-537b-8983-00126c2a3abe/m

async function listsRevise(environment: string): Promise<boolean> {
  const file = await projectFileIn(environment)
  return file !== undefined && LISTED.test(await readFile(file, 'utf8').catch(() => ''))
}

/** The shared environment, if it lists Revise and the REPL is to load it from there. */
export async function reviseEnvironment(app: AppContext, launch: Launch): Promise<string | undefined> {
  const { effective, env } = launch
  if (!app.settings.current.loadRevise || effective.projectOnly) return undefined
  const listing: string[] = []
  for (const parent of depotsFrom(env.JULIA_DEPOT_PATH, null, []).map((depot) => join(depot, 'environments')))
    for (const name of await namesIn(parent))
      if (/^v\d/.test(name) && (await listsRevise(join(parent, name)))) listing.push(join(parent, name))
  // Only then is Julia's version worth finding out, which behind a wrapper script takes a Julia.
  const shared = listing.length > 0 && (await defaultEnvironment(await layoutOf(app, launch)))
  return listing.find((each) => each === shared)
}

/** Reads what bridge/repl/revise.jl says after each command. */
export function reviseStateOf([revisesTypes, ...errors]: string[]): Pick<ReplInfo, 'reviseErrors' | 'revisesTypes'> {
  const errorAt = (at: number) => ({
    path: errors[at] ?? '',
    line: Number(errors[at + 1]),
    message: errors[at + 2] ?? '',
  })
  return { revisesTypes: revisesTypes === 'true', reviseErrors: errors.flatMap((_, at) => (at % 3 ? [] : errorAt(at))) }
}
