// What the set-up scripts share. They run before `npm ci`, so they use Node alone.
import { spawn, spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { accessSync, constants as access, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { constants, homedir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), '..', '..')
/** An installed package comes built, and without the sources. */
export const isCheckout = existsSync(join(ROOT, 'electron.vite.config.ts'))

function canWriteHere() {
  try {
    accessSync(ROOT, access.W_OK)
    return true
  } catch {
    return false
  }
}

/** Holds the runtimes. A package that root has installed leaves them to each user. */
export const TOOLCHAIN = canWriteHere()
  ? join(ROOT, '.toolchain')
  : join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'trefoil')
/** The folder whose node_modules holds Electron's package and the tools. */
export const TOOLS = isCheckout ? ROOT : join(TOOLCHAIN, 'tools')
export const isRoot = process.getuid?.() === 0

/** Standard output stays free for what the command itself prints. @param {string} message */
export const say = (message) => console.error(`trefoil: ${message}`)

/** @param {string} name */
export const hasProgram = (name) =>
  (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, name)))

/**
 * Runs a set-up step, and throws if it fails. Returns its output where that is piped.
 * @param {string} program @param {string[]} args @param {import('node:child_process').SpawnSyncOptions} options
 */
export function run(program, args, options = {}) {
  const { status, error, stdout } = spawnSync(program, args, {
    cwd: ROOT,
    stdio: ['inherit', 2, 2],
    maxBuffer: 2 ** 26,
    ...options,
  })
  if (error || status !== 0)
    throw new Error(`${[program, ...args].join(' ')} failed${error ? `: ${error.message}` : '.'}`)
  return String(stdout ?? '').trim()
}

/** @type {typeof run} */
export const capture = (program, args, options) => run(program, args, { stdio: ['ignore', 'pipe', 2], ...options })

/** @param {string[]} given @param {import('node:child_process').SpawnSyncOptions} options */
export function npm(given, options = {}) {
  const script = process.env.npm_execpath
  // Inside `npm install -g`, its options are in the environment.
  const args = [...given, '--global=false', '--location=project', '--dry-run=false', '--no-audit', '--no-fund']
  // On Windows npm is a batch file, which only a shell can start.
  return script?.endsWith('npm-cli.js')
    ? run(process.execPath, [script, ...args], options)
    : run('npm', args, { shell: process.platform === 'win32', ...options })
}

/** The script behind a dependency's command. @param {string} dependency @param {string} command */
export function binOf(dependency, command = dependency) {
  const folder = join(TOOLS, 'node_modules', dependency)
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  return join(folder, typeof bin === 'string' ? bin : bin[command])
}

/**
 * Runs a program in the foreground, passing on requests to end, and resolves with its exit code.
 * @param {string} program @param {string[]} args @param {import('node:child_process').SpawnOptions} options
 * @returns {Promise<number>}
 */
export function runToEnd(program, args, options = {}) {
  const child = spawn(program, args, { stdio: 'inherit', ...options })
  const signals = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])
  const passOn = (/** @type {NodeJS.Signals} */ signal) => child.kill(signal)
  for (const signal of signals) process.on(signal, passOn)
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('exit', (code, signal) => {
      for (const name of signals) process.off(name, passOn)
      resolve(code ?? 128 + (signal ? constants.signals[signal] : 0))
    })
  })
}

/** @param {string | Buffer} content */
export const sha256 = (content) => createHash('sha256').update(content).digest('hex')

/**
 * Does `work` unless it was last done for the same `inputs`. The stamp lies with the work's
 * output, so that deleting the output has it done again.
 * @param {string} stamp @param {string} inputs @param {() => unknown} work
 */
export function unlessDone(stamp, inputs, work) {
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === sha256(inputs)) return
  work()
  mkdirSync(dirname(stamp), { recursive: true })
  writeFileSync(stamp, sha256(inputs))
}

/** Runs a script's body, and turns a failure into one line and exit code 1. @param {() => Promise<number | void>} body */
export function main(body) {
  body().then(
    (code) => (process.exitCode = code ?? 0),
    (error) => {
      say(error.message)
      process.exitCode = 1
    },
  )
}
