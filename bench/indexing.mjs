// Indexing Base and the standard library, against only parsing them with tree-sitter.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { createServer } from 'vite'
import { Language, Parser } from 'web-tree-sitter'
import { ROOT } from '../scripts/setup/shell.mjs'
import { now, scratch } from './support.mjs'
import { alias } from '../scripts/aliases.mjs'

// A server, since the engine loads some of its parts late.
const server = await createServer({
  configFile: false,
  logLevel: 'error',
  resolve: { alias },
  server: { middlewareMode: true, watch: null, ws: false },
  optimizeDeps: { noDiscovery: true },
})
const source = (path) => server.ssrLoadModule(join(ROOT, path))
const { shareOf } = await source('main/julia/setup/layout.ts')
const { openProject } = await source('main/features/code-help/engine.ts')
const { complete } = await source('main/features/code-help/completion.ts')

const { share: folder, version } = await shareOf(process.env.TREFOIL_JULIA)
const files = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith('.jl'))
  .map((name) => join(folder, name))
  .filter((path) => statSync(path).isFile())
const texts = files.map((path) => readFileSync(path, 'utf8'))
console.log(`${files.length} files, ${texts.join('').split('\n').length} lines`)

async function treeSitter() {
  await Parser.init()
  // Optimising the grammar's one huge function takes V8 seconds, and makes parsing no quicker.
  setFlagsFromString('--no-wasm-tier-up')
  setFlagsFromString('--no-wasm-dynamic-tiering')
  const grammar = readFileSync(join(ROOT, 'node_modules', 'tree-sitter-julia', 'tree-sitter-julia.wasm'))
  return new Parser().setLanguage(await Language.load(grammar))
}

async function parseOnly() {
  const parser = await treeSitter()
  const start = now()
  for (const text of texts) parser.parse(text).delete()
  return now() - start
}

/** With a new engine, as after a launch. A completion is asked for as soon as reading has begun. */
async function index(cacheFolder) {
  const start = now()
  const layout = { version, stdlib: null, bundled: [], depots: [] }
  const project = openProject({ folder, layout, cacheFolder }, async () => '')
  const [key, text] = [join(folder, 'new.jl'), 'function f(wanted)\n    wan\nend\n']
  project.sources.update(key, text)
  const { items } = await complete(project, { key, offset: text.indexOf('\nend') })
  const completion = now() - start
  await project.indexed
  if (!items.some(({ label }) => label === 'wanted') || project.files.length !== files.length)
    throw new Error('It did not work.')
  return { all: now() - start, completion }
}

export const targets = {
  cold: { title: 'A cold index', unit: 'ms', limit: 2 },
  warm: { title: 'A warm index', unit: 'ms', limit: 0.2 },
  completion: { title: 'The first completion, during a cold index', unit: 'ms', limit: 0.2 },
}

let rounds = 0

export async function round() {
  const cache = join(scratch, `cache-${++rounds}`)
  const [parsing, cold, warm] = [await parseOnly(), await index(cache), await index(cache)]
  return {
    baseline: { cold: parsing, warm: parsing, completion: cold.all },
    trefoil: { cold: cold.all, warm: warm.all, completion: cold.completion },
  }
}
