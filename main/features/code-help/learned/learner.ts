// Asks a window's REPLs about the packages that they have loaded, and stores the answers.
import { randomUUID } from 'node:crypto'
import { basename, dirname } from 'node:path'
import { minorOf } from '@common/julia/versions'
import type { Dispose } from '@common/platform/emitter'
import { codeOf } from '@common/platform/errors'
import type { ReplSession } from '@main/julia/session/session'
import type { Sessions } from '@main/julia/session/sessions'
import { logError } from '@main/platform/log/log'
import { DESCRIBE_PACKAGE, PACKAGE_LIST } from './messages'
import { isLearned, storeLearned } from './store'

/** Older Julias give the path on the machine that built them. */
const IN_STDLIB = /[\\/]stdlib[\\/]v\d+\.\d+[\\/]/

/** Extensions are listed as packages too. */
const isEntry = (name: string, path: string): boolean =>
  basename(path) === `${name}.jl` && basename(dirname(path)) === 'src' && !IN_STDLIB.test(path)

function logUnlessStopped(error: unknown): void {
  if (codeOf(error) !== 'cancelled') logError('describing a loaded package', error)
}

/** What is under way in one Julia process. */
interface Progress {
  launch: number
  /** The entry files that need no second look. */
  seen: Set<string>
  isBusy: boolean
  isWanted: boolean
}

export class Learner {
  private readonly progress = new WeakMap<ReplSession, Progress>()
  private readonly stopListening: Dispose
  private isDisposed = false

  constructor(
    sessions: Sessions,
    private readonly cacheFolder: string,
    private readonly onStored: () => unknown,
  ) {
    this.stopListening = sessions.added.on((session) => this.follow(session))
    for (const session of sessions.all) {
      this.follow(session)
      if (session.info.commands) void this.catchUp(session)
    }
  }

  dispose(): void {
    this.isDisposed = true
    this.stopListening()
  }

  private follow(session: ReplSession): void {
    session.usedPackages.on(() => void this.catchUp(session))
  }

  private async catchUp(session: ReplSession): Promise<void> {
    const { launch } = session.info
    let progress = this.progress.get(session)
    if (progress?.launch !== launch)
      this.progress.set(session, (progress = { launch, seen: new Set(), isBusy: false, isWanted: false }))
    progress.isWanted = true
    if (progress.isBusy) return
    progress.isBusy = true
    while (progress.isWanted && this.isCurrent(session, progress)) {
      progress.isWanted = false
      await this.learnNew(session, progress).catch(logUnlessStopped)
    }
    progress.isBusy = false
  }

  private isCurrent(session: ReplSession, { launch }: Progress): boolean {
    return !this.isDisposed && session.info.launch === launch
  }

  private async learnNew(session: ReplSession, progress: Progress): Promise<void> {
    const { startedAt } = session
    const julia = minorOf(session.info.version ?? '')
    const packages = await session.ask(randomUUID(), PACKAGE_LIST, {})
    // At a breakpoint, one of them may be half loaded.
    if (session.info.suspended !== undefined) return
    let hasStored = false
    for (const { name, uuid, entry } of packages) {
      if (progress.seen.has(entry) || !isEntry(name, entry)) continue
      progress.seen.add(entry)
      if ((await isLearned(this.cacheFolder, entry, julia)) || !this.isCurrent(session, progress)) continue
      try {
        const modules = await session.ask(randomUUID(), DESCRIBE_PACKAGE, { name, uuid })
        if (await storeLearned(this.cacheFolder, entry, { julia, modules, loadedAfter: startedAt })) hasStored = true
      } catch (error) {
        logUnlessStopped(error)
      }
    }
    if (hasStored && !this.isDisposed) await this.onStored()
  }
}
