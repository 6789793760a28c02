// Compiles the bridge to native code, once for each Julia, in the background. bridge/src/images/load.jl loads it.
import { createHash } from 'node:crypto'
import { cp, mkdir, mkdtemp, readdir, readFile, rename, rm, stat, utimes, writeFile } from 'node:fs/promises'
import { homedir } from 'node:os'
import { basename, join, sep } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { namesIn } from '@main/platform/files/entries'
import { logged } from '@main/platform/log/log'
import { plainText } from '@main/platform/processes/plain-text'
import { runUnseen } from '@main/platform/processes/terminal-process'
import { juliaCommand } from '../command/julia-command'
import { FLAG_FOR, type JuliaLaunch } from '../command/plan'
import { bridgeFile } from './files'

/** The files of bridge/src that run in a REPL. Jobs, the helper and test runs are in no image. */
const IN_IMAGE = /^([^/]+|(images|messages|repl|views|features\/([^/]+\/views|debugging))\/.+)\.jl$/
/** The user's first commands have the machine to themselves. */
const START_DELAY_MS = 5000
const DAY_MS = 24 * 60 * 60_000
const KEPT_UNUSED_MS = 30 * DAY_MS
/** Others are not Trefoil's: a depot has a `compiled` too, and may be the same folder. */
const IMAGE_FOLDER = /^[\da-f]{16}$/
const LOG = 'log.txt'
const MAX_LOG_LENGTH = 20_000

async function sourcesIn(resources: string): Promise<string[]> {
  const paths = await readdir(bridgeFile(resources, ''), { recursive: true })
  return paths.filter((path) => IN_IMAGE.test(path.replaceAll(sep, '/'))).sort()
}

async function hashOf(resources: string): Promise<string> {
  const paths = await sourcesIn(resources)
  const files = await Promise.all(paths.map((path) => readFile(bridgeFile(resources, path))))
  return files.reduce((hash, file) => hash.update(file), createHash('sha256').update(paths.join())).digest('hex')
}

const ageOf = (path: string): Promise<number> =>
  stat(path).then(
    ({ mtimeMs }) => Date.now() - mtimeMs,
    () => Infinity,
  )

/** Each folder holds a copy of one release's bridge, and as a depot does, its images for one Julia and its flags. */
export class BridgeImages {
  private sourceHash: Promise<string> | undefined
  private readonly builds = new Set<string>()
  private readonly running = new Set<Promise<unknown>>()
  private readonly disposal = new AbortController()

  constructor(
    private readonly home: string,
    private readonly resources: string,
  ) {}

  /** Empty where the bridge cannot be read, which the REPL then reports. */
  async folderFor({ julia, flags }: JuliaLaunch): Promise<string> {
    const sources = await (this.sourceHash ??= hashOf(this.resources).catch(logged('reading the bridge', '')))
    const key = JSON.stringify([
      sources,
      julia.path,
      julia.args,
      process.arch,
      flags.filter((flag) => !FLAG_FOR.threads.test(flag)),
    ])
    return sources && join(this.home, 'compiled', createHash('sha256').update(key).digest('hex').slice(0, 16))
  }

  /** Takes the word of a REPL that has started, on whether it lacks an image. */
  async noteStart(launch: JuliaLaunch, isMissing: boolean): Promise<void> {
    const folder = await this.folderFor(launch)
    await utimes(folder, new Date(), new Date()).catch(() => undefined)
    if (!folder || !isMissing || this.builds.has(folder)) return
    this.builds.add(folder)
    // Without an image the REPL only starts more slowly, so a failure is worth no notice.
    await this.build(launch, folder).catch(logged('compiling the bridge'))
  }

  async dispose(): Promise<void> {
    this.disposal.abort()
    await Promise.allSettled(this.running)
  }

  private async build(launch: JuliaLaunch, folder: string): Promise<void> {
    await pause(START_DELAY_MS)
    // One that failed to build, or to load, is tried again only the next day.
    if (this.disposal.signal.aborted || (await ageOf(join(folder, LOG))) < DAY_MS) return
    await mkdir(folder, { recursive: true, mode: 0o700 })
    await this.prune(folder)
    const scratch = await mkdtemp(join(folder, 'building-'))
    try {
      // The image refers to its sources, which must outlast a move or an update of Trefoil.
      for (const path of await sourcesIn(this.resources))
        await cp(bridgeFile(this.resources, path), bridgeFile(scratch, path))
      await rename(join(scratch, 'bridge'), join(folder, 'bridge')).catch(() => undefined)
      const log = await this.compile(launch, [join(folder, 'bridge'), scratch])
      if (this.disposal.signal.aborted) return
      // One folder for each minor version, since a site's script may start any.
      await mkdir(join(folder, 'compiled'), { recursive: true })
      for (const version of await namesIn(join(scratch, 'compiled'))) {
        await rm(join(folder, 'compiled', version), { recursive: true, force: true })
        await rename(join(scratch, 'compiled', version), join(folder, 'compiled', version))
      }
      await writeFile(join(folder, LOG), log)
    } finally {
      await rm(scratch, { recursive: true, force: true, maxRetries: 3 })
    }
  }

  private async compile(launch: JuliaLaunch, places: string[]): Promise<string> {
    const script = bridgeFile(this.resources, 'images/precompile.jl')
    const command = juliaCommand(launch, {
      userFlags: 'all',
      flags: ['--threads=1'],
      args: [script, ...places],
      loadPath: ['@stdlib'],
      env: { JULIA_IMAGE_THREADS: '1' },
    })
    const call = { ...command, cwd: homedir() }
    let log = ''
    const onOutput = (data: string): void => void (log = (log + data).slice(-MAX_LOG_LENGTH))
    const compiling = runUnseen(call, { signal: this.disposal.signal, onOutput, atLowPriority: true })
    this.running.add(compiling)
    await compiling.finally(() => this.running.delete(compiling))
    return plainText(log)
  }

  /** Removes the folders of old releases and flags, and what a killed build has left. */
  private async prune(current: string): Promise<void> {
    const inside = async (parent: string): Promise<string[]> =>
      (await namesIn(parent)).map((name) => join(parent, name))
    const remove = (path: string): Promise<void> => rm(path, { recursive: true, force: true })
    for (const folder of await inside(join(this.home, 'compiled')))
      if (folder !== current && IMAGE_FOLDER.test(basename(folder)) && (await ageOf(folder)) > KEPT_UNUSED_MS)
        await remove(folder)
    for (const path of await inside(current))
      if (path.startsWith(join(current, 'building-')) && (await ageOf(path)) > DAY_MS) await remove(path)
  }
}
