import { readdirSync, readFileSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { binOf, isCheckout, npm, ROOT, run, say, unlessDone } from './shell.mjs'

const SOURCES = ['common', 'main', 'preload', 'renderer', 'assets', 'bridge/src']
const BUILD_INPUTS = ['package.json', 'package-lock.json', 'electron.vite.config.ts', 'scripts/pack-server.mjs']

export function ensureDependencies() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number)
  if (major < 20 || (major === 20 && minor < 19))
    throw new Error(`Trefoil's build tools need Node 20.19 or later, and this is ${process.version}.`)
  unlessDone(
    join(ROOT, 'node_modules', '.trefoil-stamp'),
    readFileSync(join(ROOT, 'package-lock.json'), 'utf8'),
    () => {
      say('installing dependencies…')
      // No dependency needs its scripts, and this package's own would come back here.
      npm(['ci', '--include=dev', '--ignore-scripts', '--loglevel=error'])
    },
  )
}

export function ensureBuild() {
  ensureDependencies()
  const sources = SOURCES.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  )
  const times = [...BUILD_INPUTS, ...sources]
    .filter((path) => !path.endsWith('.test.ts'))
    .map((path) => {
      const stats = statSync(join(ROOT, path))
      return stats.isFile() ? `${path} ${stats.size} ${stats.mtimeMs}` : path
    })
  // `npm run dev` empties this folder, and so takes the stamp with it.
  unlessDone(join(ROOT, 'out', 'main', '.stamp'), times.join('\n'), () => {
    say('building…')
    run(process.execPath, [binOf('electron-vite'), 'build', '--logLevel', 'warn'])
    run(process.execPath, [join(ROOT, 'scripts', 'pack-server.mjs')])
  })
}

/**
 * The built command line of main/hosts/cli.
 * @returns {{ runWithoutWindow(args: string[], cwd: string): Promise<number | null>, serveInstead(args: string[], cwd: string): Promise<number>, locateJulia(): Promise<string | null> }}
 */
export function builtCli() {
  if (isCheckout) ensureBuild()
  return createRequire(import.meta.url)(join(ROOT, 'out', 'main', 'cli.js'))
}
