import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { chromium } from '@playwright/test'
import { SANDBOX_FLAGS } from '../scripts/setup/electron.mjs'
import { ROOT, TOOLCHAIN } from '../scripts/setup/shell.mjs'

/** Its images of the bridge are kept between runs, as a user's are. They hold the path that they were built at. */
const FIRST_HOME = join(TOOLCHAIN, 'bench-home')
const IMAGES = join(FIRST_HOME, 'compiled')

export const scratch = mkdtempSync(join(tmpdir(), 'trefoil-bench-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }))

export const project = join(scratch, 'Project')
export const script = join(project, 'script.jl')
mkdirSync(project)
writeFileSync(script, '6 * 7\n\n' + 'function f(x)\n    return "value: $(2x)" # twice\nend\n\n'.repeat(50))

export const depot = join(scratch, 'depot')

export const env = {
  ...process.env,
  HOME: scratch,
  TERM: 'xterm-256color',
  // The empty entry keeps the depot that holds Julia's compiled standard library.
  JULIA_DEPOT_PATH: `${depot}:`,
  JULIA_PKG_SERVER: '',
}

export const now = () => performance.timeOrigin + performance.now()

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]

/** Starts an app undisturbed, and attaches to its page only after it has settled. */
export async function launch(name, args, settleMs, options = {}) {
  const { measuresMemory, juliaEnv, home = join(scratch, `state-${name}`) } = options
  if (mkdirSync(home, { recursive: true })) symlinkSync(IMAGES, join(home, 'compiled'))
  const startedAt = now()
  const child = spawn(process.env.TREFOIL_ELECTRON, [...SANDBOX_FLAGS, '--remote-debugging-port=0', ...args], {
    env: { ...env, ...juliaEnv, TREFOIL_HOME: home },
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  let log = ''
  child.stderr.on('data', (chunk) => (log += chunk))
  await sleep(settleMs)
  const memory = measuresMemory && memoryOf(child.pid)
  const browser = await chromium.connectOverCDP(/ws:\/\/\S+/.exec(log)[0])
  const close = async () => {
    // This also ends Playwright's connection, whose own `close` can wait for ever.
    child.kill()
    await once(child, 'exit')
  }
  return {
    pid: child.pid,
    startedAt,
    memory,
    cpuSeconds: () => cpuSecondsOf(child.pid),
    page: browser.contexts()[0].pages()[0],
    close,
  }
}

const compiledFor = new Set()

/** Has Trefoil compile its bridge, as it does in a user's first session with a Julia, and waits for that. */
export async function compileBridge(juliaEnv) {
  if (compiledFor.has(juliaEnv)) return
  compiledFor.add(juliaEnv)
  mkdirSync(IMAGES, { recursive: true })
  const { pid, close } = await launch('first', [ROOT, project], 15_000, { home: FIRST_HOME, juliaEnv })
  const commandOf = (each) => readFileSync(`/proc/${each}/cmdline`, 'utf8')
  const isCompiling = () => {
    try {
      return descendantsOf(pid).some((each) => commandOf(each).includes('precompile.jl'))
    } catch {
      return true // a process ended as it was read
    }
  }
  do await sleep(1000)
  while (isCompiling())
  await sleep(1000)
  await close()
}

function descendantsOf(pid) {
  const children = readdirSync(`/proc/${pid}/task`).flatMap(
    (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
  )
  return children.map(Number).flatMap((child) => [child, ...descendantsOf(child)])
}

const isJulia = (pid) => readFileSync(`/proc/${pid}/comm`, 'utf8').startsWith('julia')

/** Of a process and its descendants, Julia included. */
const cpuSecondsOf = (pid) =>
  [pid, ...descendantsOf(pid)]
    .flatMap((each) =>
      readdirSync(`/proc/${each}/task`).map((task) => readFileSync(`/proc/${each}/task/${task}/schedstat`, 'utf8')),
    )
    .reduce((sum, line) => sum + Number(line.split(' ')[0]) / 1e9, 0)

/** Proportional set size in MB, of a process and its descendants other than Julia. */
function memoryOf(pid) {
  const sizes = [pid, ...descendantsOf(pid)]
    .filter((each) => !isJulia(each))
    .map((each) => Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${each}/smaps_rollup`, 'utf8'))[1]))
  return sizes.reduce((sum, size) => sum + size) / 1024
}

/** Presses a key, and returns the time until the text of `selector`'s last match fits `pattern`. */
export const timeKey = (page, key, selector, pattern) =>
  page.evaluate(
    ([init, wanted, source]) =>
      new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          if (!new RegExp(source).test([...document.querySelectorAll(wanted)].at(-1)?.textContent)) return
          observer.disconnect()
          resolve(performance.now() - pressed)
        })
        observer.observe(document.body, { subtree: true, childList: true, characterData: true })
        const pressed = performance.now()
        for (const type of ['keydown', 'keyup'])
          document.activeElement.dispatchEvent(new KeyboardEvent(type, { bubbles: true, ...init }))
      }),
    [key, selector, pattern.source],
  )

export const ENTER = { key: 'Enter', keyCode: 13 }
