import { execFileSync } from 'node:child_process'
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { _electron, expect, type TestInfo } from '@playwright/test'
import { copyBridgeImage } from './bridge-image'
import { depotPath } from './julia-version'
import { addEmptyRegistry } from './registry'
import { Trefoil } from './trefoil'

export const ROOT = resolve(__dirname, '..', '..')
export const JULIA = process.env.TREFOIL_JULIA!
export const SANDBOX_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : []

export interface LaunchOptions {
  env?: Record<string, string | undefined>
  /** The window will show something else before its workbench. */
  connecting?: boolean
}

/** A home, a depot and a project for one test. */
export class Sandbox {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'trefoil-test-')))
  readonly home = join(this.root, 'home')
  readonly depot = join(this.root, 'depot')
  readonly state = join(this.root, 'state')
  readonly temp = join(this.root, 'tmp')
  readonly project = join(this.root, 'Demo')
  /** For tests of what needs no Julia, which then start none. */
  withoutJulia = false
  private readonly launched: Trefoil[] = []
  private readonly endings: (() => unknown)[] = []

  /** With `isLinked`, the home, the depot and the project are each reached through a symbolic link, as on clusters. */
  constructor(isLinked: boolean) {
    if (!process.env.TREFOIL_ELECTRON || !JULIA) throw new Error('Run these tests with `npm test -- e2e`.')
    mkdirSync(this.temp)
    for (const folder of [this.home, this.depot, this.project]) {
      // At another depth, so that `..` leads elsewhere too.
      const real = isLinked ? join(this.root, 'mounts', 'disk', basename(folder)) : folder
      mkdirSync(real, { recursive: true })
      if (isLinked) symlinkSync(real, folder, 'junction')
    }
    copyBridgeImage(this.state)
    addEmptyRegistry(this.depot)
  }

  get env(): Record<string, string> {
    const inherited = ['PATH', 'DISPLAY', 'XAUTHORITY', 'SystemRoot'].filter((name) => process.env[name])
    return {
      ...Object.fromEntries(inherited.map((name) => [name, process.env[name]!])),
      HOME: this.home,
      USERPROFILE: this.home,
      TMPDIR: this.temp,
      LANG: 'C.UTF-8',
      TERM: 'xterm',
      TREFOIL_HOME: this.state,
      TREFOIL_JULIA: this.withoutJulia ? join(this.root, 'no-julia') : JULIA,
      JULIA_DEPOT_PATH: depotPath(this.depot),
      JULIA_PKG_SERVER: '',
    }
  }

  path(relative: string) {
    return resolve(this.project, relative)
  }

  write(files: Record<string, string | Buffer>) {
    for (const [relative, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(relative)), { recursive: true })
      writeFileSync(this.path(relative), content)
    }
  }

  read(relative: string) {
    return readFileSync(this.path(relative), 'utf8')
  }

  /** The unsaved texts that are on disk. */
  backups() {
    const folder = join(this.state, 'workspaces')
    try {
      const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
        /backups.\w+\.json$/.test(name),
      )
      return names.map((name): string => JSON.parse(this.read(join(folder, name))).text)
    } catch {
      return []
    }
  }

  writeStartup(code: string) {
    this.write({ [join(this.depot, 'config', 'startup.jl')]: code })
  }

  /** Runs Julia in this sandbox, and returns what it prints. */
  julia(code: string, ...flags: string[]) {
    return execFileSync(JULIA, ['--startup-file=no', ...flags, '-e', code], {
      env: this.env,
      encoding: 'utf8',
      stdio: 'pipe',
    })
  }

  /** DEPOT_PATH, as plain Julia has it here. */
  depots(home = this.home) {
    const depots = this.julia('foreach(println, DEPOT_PATH)').trim().split('\n')
    return depots.map((depot) => depot.replace(this.home, home))
  }

  track(trefoil: Trefoil) {
    this.launched.push(trefoil)
    return trefoil
  }

  /** The last to be added runs first. */
  onDispose(ending: () => unknown) {
    this.endings.unshift(ending)
  }

  async launch(args: string[] = [], { env = {}, connecting }: LaunchOptions = {}) {
    const merged = Object.entries({ ...this.env, ...env }).filter(([, value]) => value !== undefined)
    const app = await _electron.launch({
      executablePath: process.env.TREFOIL_ELECTRON,
      args: [...SANDBOX_FLAGS, ROOT, ...args],
      env: Object.fromEntries(merged) as Record<string, string>,
      cwd: this.root,
      colorScheme: null,
    })
    // V8 can collect the promise of an evaluation before it answers. That is no fault of the app's.
    const evaluate = app.evaluate.bind(app)
    const attempting = (left: number, given: Parameters<typeof evaluate>) =>
      evaluate(...given).catch((error) =>
        left > 0 && /garbage collected/.test(error.message) ? attempting(left - 1, given) : Promise.reject(error),
      )
    app.evaluate = (...given) => attempting(10, given)
    const trefoil = this.track(new Trefoil(app, await app.firstWindow()))
    if (!connecting) await expect(trefoil.status).toBeVisible()
    await trefoil.ignoreRealPointer()
    return trefoil
  }

  /** Writes the files, and opens the project with the first of them in the editor. */
  async open(files: Record<string, string | Buffer>, options?: LaunchOptions) {
    this.write(files)
    const [first] = Object.keys(files)
    const trefoil = await this.launch([this.project, ...(first ? [this.path(first)] : [])], options)
    if (first) await expect(trefoil.input).toBeFocused()
    return trefoil
  }

  /** As `open`, once Julia is at its prompt. */
  async openReady(files: Record<string, string | Buffer> = {}, options?: LaunchOptions) {
    const trefoil = await this.open(files, options)
    await trefoil.idle()
    return trefoil
  }

  async dispose(testInfo: TestInfo) {
    for (const trefoil of this.launched) {
      if (testInfo.status !== testInfo.expectedStatus)
        await trefoil.page.screenshot({ path: testInfo.outputPath('failure.png'), timeout: 5000 }).catch(() => {})
      await trefoil.quit()
    }
    const failures: unknown[] = []
    for (const ending of this.endings) await (async () => ending())().catch((error) => failures.push(error))
    rmSync(this.root, { recursive: true, force: true, maxRetries: 5 })
    expect([...failures, ...this.launched.flatMap(({ pageErrors }) => pageErrors)]).toEqual([])
  }
}
