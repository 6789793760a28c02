import { mkdtemp, readFile, realpath, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import type { PackageSpec } from '@common/contract/environments'
import { findJulia } from '../../julia/discovery'
import { describeExit, TerminalProcess } from '../../repl/terminal-process'
import type { ServiceContext } from '../../service'

const SPEC_FIELDS = ['name', 'uuid', 'version', 'rev', 'url', 'path', 'subdir'] as const

export const specArguments = (specs: PackageSpec[]): string[] =>
  specs.flatMap((spec) => SPEC_FIELDS.map((field) => spec[field] ?? ''))

/** Julia processes for one operation, and their scratch folder. On a terminal, so that they end if Trefoil is killed. */
export class PkgJob {
  private constructor(
    private readonly context: ServiceContext,
    readonly scratch: string,
    private readonly signal: AbortSignal,
  ) {}

  static async within<Result>(
    context: ServiceContext,
    signal: AbortSignal,
    work: (job: PkgJob) => Promise<Result>,
  ): Promise<Result> {
    const scratch = await realpath(await mkdtemp(join(tmpdir(), 'trefoil-job-')))
    try {
      return await work(new PkgJob(context, scratch, signal))
    } finally {
      await rm(scratch, { recursive: true, force: true, maxRetries: 3 })
    }
  }

  /** Runs bridge/jobs/pkg.jl in `project`, and returns its report. `tidy` is applied to all that it says. */
  async run(project: string, verb: string, args: string[], tidy = (text: string): string => text): Promise<string> {
    const { app, folder, emitter } = this.context
    const { juliaPath, pkgOffline } = app.settings.current
    const { julia, env } = await findJulia(juliaPath, folder)
    const report = join(this.scratch, 'report')
    this.signal.throwIfAborted()
    const process = await TerminalProcess.start({
      program: julia.path,
      args: [
        ...julia.args,
        '--startup-file=no',
        '--color=no',
        join(app.resources, 'bridge', 'jobs', 'pkg.jl'),
        report,
        project,
        verb,
        ...args,
      ],
      cwd: project,
      // CI turns Pkg's redrawn progress bars into plain lines.
      env: {
        ...env,
        JULIA_PROJECT: undefined,
        JULIA_PKG_PRECOMPILE_AUTO: '0',
        CI: 'true',
        GIT_TERMINAL_PROMPT: '0',
        ...(pkgOffline && { JULIA_PKG_OFFLINE: 'true' }),
      },
      columns: 200,
      rows: 50,
    })
    // Whole lines only, so that nothing is tidied in halves.
    let partial = ''
    const say = (text: string): void =>
      emitter('environments')('output', tidy(stripVTControlCharacters(text)).replace(/\r+\n?/g, '\n'))
    process.pty.onData((data) => {
      const end = Math.max((partial += data).lastIndexOf('\n'), partial.length > 4096 ? partial.length - 1 : -1) + 1
      if (end > 0) say(partial.slice(0, end))
      partial = partial.slice(end)
    })
    const kill = (): void => void process.kill()
    if (this.signal.aborted) kill()
    this.signal.addEventListener('abort', kill)
    const exit = await process.exited
    this.signal.removeEventListener('abort', kill)
    if (partial) say(partial)
    this.signal.throwIfAborted()
    const reported = tidy(await readFile(report, 'utf8').catch(() => ''))
    if (exit.exitCode !== 0 || exit.signal) throw new Error((!exit.signal && reported) || describeExit(exit))
    return reported
  }
}
