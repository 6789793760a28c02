import { readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { withScratch } from '@main/platform/files/scratch'
import { plainText } from '@main/platform/processes/plain-text'
import type { ProgramCall } from '@main/platform/processes/program'
import { describeExit, runUnseen, type Exit } from '@main/platform/processes/terminal-process'
import { bridgeFile } from '../bridge/files'
import { forPkg, juliaCommand, type JuliaOptions } from '../command/julia-command'
import { planLaunch } from '../command/plan'
import type { ServiceContext } from '../setup/context'

const MAX_LINE_LENGTH = 4096

interface JuliaCall extends JuliaOptions {
  /** Its path in bridge/src. Its first argument is the file for its report. */
  script: string
  cwd: string
}

export interface JobHost {
  context: Pick<ServiceContext, 'app' | 'folder'>
  signal: AbortSignal
  output: (text: string) => void
}

export const succeeded = ({ exitCode, signal }: Exit): boolean => exitCode === 0 && !signal

/** The processes of one task, and their scratch folder. On a terminal, so that they end if Trefoil is killed. */
export class Job {
  /** Applied to all that they say. */
  tidy = (text: string): string => text

  private constructor(
    private readonly host: JobHost,
    readonly scratch: string,
  ) {}

  static within<Result>(host: JobHost, work: (job: Job) => Promise<Result>): Promise<Result> {
    return withScratch('job', (scratch) => work(new Job(host, scratch)))
  }

  async program(call: ProgramCall): Promise<Exit> {
    const { signal, output } = this.host
    signal.throwIfAborted()
    // Whole lines only, so that nothing is tidied in halves.
    let partial = ''
    const say = (length: number): void => {
      if (length > 0) output(this.tidy(plainText(partial.slice(0, length))))
      partial = partial.slice(length)
    }
    const onOutput = (data: string): void => {
      partial += data
      say(partial.length > MAX_LINE_LENGTH ? partial.length : partial.lastIndexOf('\n') + 1)
    }
    const exit = await runUnseen(call, { signal, onOutput })
    say(partial.length)
    signal.throwIfAborted()
    return exit
  }

  /** Runs a script in the project's Julia, with its flags and variables but without startup.jl. */
  async julia({ script, cwd, flags = [], args = [], ...options }: JuliaCall): Promise<{ exit: Exit; report: Buffer }> {
    const { app, folder } = this.host.context
    const launch = await planLaunch(app, folder)
    const report = join(this.scratch, 'report')
    await rm(report, { force: true })
    const command = juliaCommand(launch, {
      ...options,
      flags: ['--color=no', ...flags],
      args: [bridgeFile(app.resources, script), report, ...args],
    })
    const exit = await this.program({ ...command, cwd })
    return { exit, report: await readFile(report).catch(() => Buffer.of()) }
  }

  /** Runs a verb of bridge/src/jobs/pkg.jl on `project`, and returns its report. Throws with Pkg's message. */
  async pkg(project: string, verb: string, args: string[] = []): Promise<string> {
    const { exit, report } = await this.julia({
      ...forPkg(this.host.context.app),
      script: 'jobs/pkg.jl',
      args: [project, verb, ...args],
      cwd: project,
      // CI turns Pkg's redrawn progress bars into plain lines.
      env: { JULIA_PKG_PRECOMPILE_AUTO: '0', CI: 'true', GIT_TERMINAL_PROMPT: '0' },
    })
    const reported = this.tidy(report.toString())
    if (!succeeded(exit)) throw new Error((!exit.signal && reported) || describeExit(exit))
    return reported
  }
}
