// Each oddity that the bridge keeps for a quick start, against a copy of the bridge that is written plainly there.
import { execFileSync } from 'node:child_process'
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createServer } from 'vite'
import { alias } from '../scripts/aliases.mjs'
import { ROOT } from '../scripts/setup/shell.mjs'
import { env, project, scratch } from './support.mjs'

// It stays open, since Trefoil loads some modules only as it needs them.
const vite = await createServer({
  configFile: false,
  root: ROOT,
  resolve: { alias },
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false, watch: null },
})
const trefoil = await vite.ssrLoadModule('/bench/shortcuts-session.mjs')
Object.assign(process.env, env)

/** `plainly` lists edits: the files of bridge/src that each is for, a pattern, and what takes its place. */
const SHORTCUTS = {
  interpreting: {
    title: 'Interpreting the REPL’s parts',
    plainly: [[/from-source/, /^@static[^]*^@nospecialize$/m, '']],
  },
  lazy: {
    title: 'Loading each file on first use',
    plainly: [
      [/from-source/, /^start\(\)/m, 'foreach(need, setdiff(readdir(FOLDER), ["start.jl", "from-source.jl"]))\n$&'],
    ],
  },
  comments: {
    title: 'Comments in place of docstrings',
    plainly: [[/^(repl|messages)\//, /^# ([^"$\\\n]*)\n(?=function |struct )/gm, '"$1"\n']],
  },
  unoptimised: {
    title: 'Views that are not optimised',
    until: 'views',
    plainly: [[/^views\/start/, /^Base.Experimental.@optlevel 0$/m, '']],
  },
  unspecialised: {
    title: 'Views that are not specialised for each type',
    until: 'views',
    plainly: [[/^views\/start/, /^@nospecialize$/m, '']],
  },
  inference: {
    title: 'Limits on inference in the image',
    hasImage: true,
    plainly: [[/^TrefoilBridge/, /^Base.Experimental.@max_methods[^]*^@nospecialize$/m, '']],
  },
  getfield: {
    title: 'getfield in place of a dot',
    hasImage: true,
    plainly: [[/^repl\/internals/, /getfield\(([^,\n]+), :(\w+)\)/g, '$1.$2']],
  },
  handOver: {
    title: 'Leaving the lock and the depot path for the image to give back',
    hasImage: true,
    plainly: [
      [/^images\/load/, /isdefined\(Base, :_trylock\).* \|\| |bridge isa Module \|\| /g, ''],
      [/^images\/images/, /# Taken by load.jl.\n.*\n.*\n/, ''],
    ],
  },
  signatures: {
    title: 'A list of signatures to compile',
    hasImage: true,
    plainly: [[/^TrefoilBridge/, /^Workload.compile_signatures.*$/m, '']],
  },
}

const version = execFileSync(process.env.TREFOIL_JULIA, ['--version'], { encoding: 'utf8' })
const hasImages = !/ 1\.\d\./.test(version)
const measured = Object.entries(SHORTCUTS).filter(([, { hasImage }]) => hasImages || !hasImage)

/** Only the first image is needed for a first result. */
const FIRST_IMAGE_ONLY = [/^images\/precompile/, /, "TrefoilViews", "TrefoilExtras", "TrefoilDebugger"/, ',']

async function copyOfBridge(name, { hasImage, plainly = [] }) {
  const resources = join(scratch, `bridge-${name}`)
  const sources = join(resources, 'bridge', 'src')
  cpSync(join(ROOT, 'bridge', 'src'), sources, { recursive: true })
  const files = readdirSync(sources, { recursive: true }).filter((file) => file.endsWith('.jl'))
  for (const [where, pattern, replacement] of [...plainly, FIRST_IMAGE_ONLY]) {
    const edited = files
      .filter((file) => where.test(file))
      .map((file) => ({ path: join(sources, file), text: readFileSync(join(sources, file), 'utf8') }))
      .filter(({ text }) => text.search(pattern) >= 0)
    if (edited.length === 0) throw new Error(`No file of the bridge has ${pattern}.`)
    for (const { path, text } of edited) writeFileSync(path, text.replace(pattern, replacement))
  }
  const copy = { resources, home: join(resources, 'home'), project, hasImage }
  if (hasImage) await trefoil.compileImage(copy)
  return copy
}

const shipped = {
  source: await copyOfBridge('source', {}),
  image: await copyOfBridge('image', { hasImage: hasImages }),
}
const plain = {}
for (const [name, shortcut] of measured) plain[name] = await copyOfBridge(name, shortcut)

export const needsWindow = false

export const targets = Object.fromEntries(
  measured.map(([name, { title }]) => [name, { title, unit: 'ms of CPU', limit: 1 }]),
)

export async function round() {
  const result = { baseline: {}, trefoil: {} }
  for (const [name, { hasImage, until = 'result' }] of measured) {
    result.baseline[name] = await trefoil.cpuTimeUntil(until, plain[name])
    result.trefoil[name] = await trefoil.cpuTimeUntil(until, shipped[hasImage ? 'image' : 'source'])
  }
  return result
}
