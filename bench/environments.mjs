// Reading environments against `Pkg.status()`, and searching a registry against one frame.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { runnerImport } from 'vite'
import { ROOT } from '../scripts/setup/shell.mjs'
import { depot, env, scratch } from './support.mjs'
import { alias } from '../scripts/aliases.mjs'

const FRAME_MS = 1000 / 60
const source = async (path) => (await runnerImport(join(ROOT, path), { resolve: { alias } })).module
const { readEnvironment } = await source('main/features/environments/reading/read.ts')
const { slugOf } = await source('main/features/environments/reading/slug.ts')
const { packageSearch } = await source('common/features/environments/search.ts')

const hashOf = (text) => createHash('sha1').update(text).digest('hex')
const uuidOf = (name) => hashOf(name).replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5')

function write(folder, files) {
  mkdirSync(folder, { recursive: true })
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
  return folder
}

/** Every package is installed, and needs up to six others. One in ten is direct. */
function environmentOf(count) {
  const names = Array.from({ length: count }, (_, index) => `Package${index}Of${count}`)
  const entries = names.map((name, index) => {
    const deps = [1, 2, 7, 19, 53, 131].flatMap((step) => names[index + step] ?? [])
    write(join(depot, 'packages', name, slugOf(uuidOf(name), hashOf(name)), 'src'), {
      [`${name}.jl`]: `module ${name}\n${deps.map((each) => `using ${each}\n`).join('')}end\n`,
    })
    return `[[deps.${name}]]\ndeps = ${JSON.stringify(deps)}\ngit-tree-sha1 = "${hashOf(name)}"\nuuid = "${uuidOf(name)}"\nversion = "1.2.3"\n`
  })
  const table = (valueOf) =>
    names
      .filter((_, index) => index % 10 === 0)
      .map((name) => `${name} = "${valueOf(name)}"\n`)
      .join('')
  return write(join(scratch, `environment-${count}`), {
    'Project.toml': `[deps]\n${table(uuidOf)}[compat]\n${table(() => '1.2')}`,
    'Manifest.toml': `julia_version = "1.12.0"\nmanifest_format = "2.0"\n${entries.join('\n')}`,
  })
}

const SHA = 'ea8e919c-243c-51af-8825-aaa63cd721ce'
const tiny = write(join(scratch, 'one-package'), {
  'Project.toml': `[deps]\nSHA = "${SHA}"\n`,
  'Manifest.toml': `[[SHA]]\nuuid = "${SHA}"\n`,
})
// With no registry, Pkg would try to download one.
write(join(depot, 'registries', 'Empty'), {
  'Registry.toml': `name = "Empty"\nuuid = "${uuidOf('Empty')}"\n[packages]\n`,
})
const folders = { 500: environmentOf(500), 5000: environmentOf(5000) }

const WORDS =
  'Data Frame Array Plot Solve Diff Linear Static Graph Optim Stats Base Tools Model Flux Geo Bio Sparse Image Time Quantum Markov Chain Core Interface'.split(
    ' ',
  )
const registry = Array.from({ length: 15_000 }, (_, index) =>
  [1, 25, 625].map((step) => WORDS[Math.floor(index / step) % 25]).join(''),
)
const search = packageSearch(registry.map((name) => ({ name, uuid: name, registry: 'General' })))

async function timed(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

const timeRead = (count) =>
  timed(async () => {
    const { packages, problems } = await readEnvironment(folders[count], {
      version: '1.12.0',
      stdlib: null,
      depots: [depot],
    })
    if (packages.length !== count || problems.length > 0) throw new Error('The environment was misread.')
  })

export const targets = {
  read: { title: 'Reading and checking 500 packages, against Pkg.status() on one', unit: 'ms', limit: 0.1 },
  scale: { title: '5,000 packages, against 500', unit: 'ms', limit: 12 },
  search: { title: 'The slowest keystroke of a search of 15,000 packages, against a frame', unit: 'ms', limit: 1 },
}

export async function round() {
  const status = await timed(() =>
    execFileSync(process.env.TREFOIL_JULIA, [`--project=${tiny}`, '-e', 'using Pkg; Pkg.status()'], { env }),
  )
  const [small, large] = [await timeRead(500), await timeRead(5000)]
  const keystrokes = []
  for (const word of ['DataFrames', 'staticarr', 'e']) {
    for (let length = 1; length <= word.length; length++)
      keystrokes.push(await timed(() => search(word.slice(0, length))))
  }
  return {
    baseline: { read: status, scale: small, search: FRAME_MS },
    trefoil: { read: small, scale: large, search: Math.max(...keystrokes) },
  }
}
