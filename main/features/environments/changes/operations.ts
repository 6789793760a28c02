import { homedir } from 'node:os'
import { explainConflict, type OfflineCause } from '@common/features/environments/conflict'
import type { LoadTime, Operation, OperationOutcome } from '@common/features/environments/contract'
import type { Environment } from '@common/features/environments/model'
import { describeOperation } from '@common/features/environments/specs'
import { messageOf, TrefoilError } from '@common/platform/errors'
import { launchOptions } from '@main/julia/command/plan'
import { Job } from '@main/julia/jobs/job'
import type { Location } from '@main/julia/project/locate'
import type { ServiceContext } from '@main/julia/setup/context'
import { currentLayout } from '@main/julia/setup/layout'
import { isFolder } from '@main/platform/files/entries'
import { logged } from '@main/platform/log/log'
import { SingleTask } from '@main/platform/processes/single-task'
import { logUsage } from '../reading/usage-log'
import { choicesIn, readableSides } from './afresh'
import { throughAliases } from './aliases'
import { changedPaths, differenceOf, filesOf, isReadable, type FileSet } from './file-set'
import { committed, filesAtHead, timeOfHead } from './git-head'
import { History } from './history'
import { LOAD_TIMES, REGISTRIES } from './messages'
import { convertedToUtf8, resolvedByPkg, withProjectEdits, withVersionedManifest } from './propose'

interface Preview {
  environment: Environment
  operation: Operation
  before: FileSet
  after: FileSet
}

/** Works on the real environment, in `project`. */
type Task = (job: Job, project: string) => Promise<LoadTime[] | void>

/** A window's one operation: running, or previewed and waiting to be applied. */
export class Operations {
  private readonly task = new SingleTask()
  private preview: Preview | undefined

  constructor(private readonly context: ServiceContext) {}

  async filesAt(folder: string, location: Location, point: string): Promise<FileSet> {
    const now = await filesOf(location)
    if (point !== 'now' && point !== 'HEAD') return History.of(this.context.app, folder).filesAt(point, location, now)
    const files = point === 'now' ? now : await filesAtHead(location, now)
    if (!files) throw new TrefoilError('not-found', 'The project file is not committed to git.')
    return files
  }

  /** Takes over from the operation before it. */
  perform(read: () => Promise<Environment>, operation: Operation): Promise<OperationOutcome> {
    const performing = this.task.run(async (signal): Promise<OperationOutcome> => {
      this.preview = undefined
      const environment = await read()
      try {
        return await this.carryOut(environment, operation, signal)
      } catch (error) {
        if (signal.aborted) return { kind: 'cancelled' }
        const message = messageOf(error)
        return { kind: 'failed', message, conflict: explainConflict(message, environment, await this.offlineCause()) }
      }
    })
    return this.context.holds.during(`Pkg is still at work: ${describeOperation(operation).title}.`, performing)
  }

  cancel(): Promise<void> {
    this.preview = undefined
    return this.task.cancel()
  }

  async apply(): Promise<string> {
    if (!this.preview) throw new TrefoilError('not-found', 'There is no preview to apply.')
    const { environment, operation, before, after } = this.preview
    this.preview = undefined
    for (const path of changedPaths(before, after)) await this.context.app.versions.keep(path, 'environment')
    const undoPoint = await History.of(this.context.app, environment.folder).write(environment, before, after, {
      ...describeOperation(operation),
      restored: operation.kind === 'restore' ? operation.point : undefined,
    })
    await this.keepPackagesOf(after, environment)
    return undoPoint
  }

  /** Has Pkg's garbage collector, which also runs unasked after some operations, keep what the manifest needs. */
  private async keepPackagesOf(files: FileSet, { manifestFile }: Environment): Promise<void> {
    const bytes = files.get(manifestFile)
    if (!bytes || !(await isReadable(manifestFile, bytes))) return
    const { depots } = await currentLayout(this.context.app, this.context.folder)
    await logUsage(depots[0], [manifestFile]).catch(logged('telling Pkg of a manifest'))
  }

  private async offlineCause(): Promise<OfflineCause | undefined> {
    const { app, folder } = this.context
    if (app.settings.current.pkgOffline) return 'mode'
    return /^(t|true|y|yes|1)$/i.test((await launchOptions(app, folder)).env.JULIA_PKG_OFFLINE ?? '')
      ? 'variable'
      : undefined
  }

  /** For a manifest that cannot be read: the later of the history's and git's, or else our side of its conflict. */
  private async lastReadable({ folder, manifestFile }: Environment, files: FileSet): Promise<Buffer | undefined> {
    const bytes = files.get(manifestFile)
    if (!bytes || (await isReadable(manifestFile, bytes))) return undefined
    const seen = await History.of(this.context.app, folder).lastReadable(manifestFile)
    const atHead = seen && seen.time >= (await timeOfHead(manifestFile)) ? undefined : await committed(manifestFile)
    if (atHead && (await isReadable(manifestFile, atHead))) return atHead
    return seen?.bytes ?? (await readableSides(manifestFile, bytes))[0]
  }

  private async carryOut(
    environment: Environment,
    operation: Operation,
    signal: AbortSignal,
  ): Promise<OperationOutcome> {
    const output = (text: string): void => this.context.emitter('environments')('output', text)
    const inJob = <Result>(work: (job: Job) => Promise<Result>): Promise<Result> =>
      Job.within({ context: this.context, signal, output }, work)
    const task = this.taskFor(environment, operation)
    if (task) {
      const project = (await isFolder(environment.folder)) ? environment.folder : homedir()
      return { kind: 'done', loadTimes: (await inJob((job) => task(job, project))) ?? undefined }
    }

    if (environment.readOnly)
      throw new TrefoilError('failed', 'This environment is read-only. Copy it to make changes.')
    const before = await filesOf(environment)
    const lastReadable = await this.lastReadable(environment, before)
    const proposed = await (async () => {
      if (operation.kind === 'edit') return withProjectEdits(before, environment, operation.edits)
      if (operation.kind === 'convert') return convertedToUtf8(before)
      if (operation.kind === 'version-manifest') return withVersionedManifest(before, environment, operation.minor)
      if (operation.kind === 'restore') return this.filesAt(environment.folder, environment, operation.point)
      await this.keepPackagesOf(before, environment)
      const { manifestFile } = environment
      const choices =
        operation.kind === 'recreate'
          ? await choicesIn(await readableSides(manifestFile, before.get(manifestFile)), lastReadable, environment)
          : []
      return inJob((job) => resolvedByPkg(before, environment, operation, job, choices))
    })()
    const after = await throughAliases(before, proposed)
    const difference = await differenceOf(before, after, environment, lastReadable)
    signal.throwIfAborted()
    this.preview = { environment, operation, before, after }
    return { kind: 'preview', difference }
  }

  /** The job for an operation that leaves the project's files alone, and so needs no preview. */
  private taskFor({ hasManifest, packages }: Environment, operation: Operation): Task | null {
    const { kind } = operation
    if (kind === 'add-registry' || kind === 'update-registries') {
      const added = kind === 'add-registry' ? operation.registry : null
      return async (job, project) => void (await job.likePkg(REGISTRIES, { added }, project))
    }
    if (kind === 'instantiate') return hasManifest ? (job, project) => job.pkg(project, kind) : null
    const isBuild = kind === 'packages' && operation.verb === 'build'
    if (!isBuild && kind !== 'precompile' && kind !== 'load-times') return null
    // With no manifest, Pkg would choose versions and write one unseen.
    if (!hasManifest)
      throw new TrefoilError('not-found', 'There is no manifest yet. Instantiate the environment first.')
    if (isBuild) return (job, project) => job.pkg(project, 'build', operation.specs)
    if (kind === 'precompile') return (job, project) => job.pkg(project, kind)
    const names = packages.filter(({ direct }) => direct).map(({ name }) => name)
    return async (job, project) =>
      (await job.likePkg(LOAD_TIMES, { project, packages: names }, project)).map(({ fields }) => fields)
  }
}
