import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { afterAll } from 'vitest'
import { applyEdits } from '../../common/platform/edits'
import type { Hit } from '../../common/platform/lines'
import { openProject } from '../../main/features/code-help/engine'
import { Helpers } from '../../main/julia/helper/helpers'
import { outlineOf } from '../../main/julia/helper/outline'
import { shareOf } from '../../main/julia/setup/layout'
import { depotPath } from './julia-version'
import { scratch } from './scratch'

const home = mkdtempSync(join(tmpdir(), 'trefoil-unit-'))
const julia = { path: process.env.TREFOIL_JULIA!, args: [], source: 'TREFOIL_JULIA' as const }
const helpers = new Helpers(resolve('.'))
afterAll(() => {
  helpers.dispose()
  rmSync(home, { recursive: true })
})

export const askJulia = helpers.of({
  julia,
  env: { PATH: process.env.PATH, HOME: home, JULIA_DEPOT_PATH: depotPath(home) },
})

export const statementsOf = (text: string) => outlineOf(text, askJulia)

export async function juliaLayout(depot: string) {
  const { share, version } = (await shareOf(julia.path))!
  return {
    version,
    stdlib: join(share, 'stdlib', `v${version.split('.', 2).join('.')}`),
    bundled: [share],
    depots: [depot],
  }
}

export async function projectIn(folder: string, depot = join(folder, '.depot')) {
  const options = {
    folder,
    layout: await juliaLayout(depot),
    cacheFolder: join(home, 'cache'),
  }
  const project = openProject(options, askJulia)
  await project.indexed
  return project
}

/** With the hits that a preview starts with ticked. */
export const renamedText = (text: string, hits: Hit[]) =>
  applyEdits(
    text,
    hits.filter(({ doubt }) => !doubt).map((hit) => ({ ...hit, before: hit.text, after: hit.replacement! })),
  ).text

/** A project of these files, with the real Julia. `▮` in one of them is the place. For unit tests. */
export async function projectOf(files: Record<string, string | Buffer>) {
  const [name = '', marked = ''] = Object.entries(files).find(([, text]) => String(text).includes('▮')) ?? []
  const text = String(marked).replace('▮', '')
  const folder = scratch({ ...files, ...(name && { [name]: text }), '.ignore': '.depot\n' })
  const project = await projectIn(folder)
  const place = { key: join(folder, name), offset: String(marked).indexOf('▮') }
  if (name) project.sources.update(place.key, text)
  return { project, folder, place }
}
