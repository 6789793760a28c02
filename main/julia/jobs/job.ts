import { withScratch } from '@main/platform/files/scratch'
import { plainText } from '@main/platform/processes/plain-text'
import type { ProgramCall } from '@main/platform/processes/program'
import { describeExit, runUnseen, type Exit } from '@main/platform/processes/terminal-process'
import type { Fields, Shape } from '../bridge/messages'
import { forPkg, juliaCommand, type JuliaOptions } from '../command/julia-command'
import { planLaunch } from '../command/plan'
import type { ServiceContext } from '../setup/context'
import { PKG } from './messages'
import type { JobReport, JobScript } from './script'

const MAX_LINE_LENGTH = 4096

type JuliaCall = Omit<JuliaOptions, 'args'> & { cwd: string }
type PkgRequest = Parameters<typeof PKG.prepare>[2]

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
  async julia<Request extends Shape, Reports extends Record<string, Shape>>(
    script: JobScript<Request, Reports>,
    request: Fields<Request>,
    { cwd, flags = [], ...options }: JuliaCall,
  ): Promise<JobReport<Reports> & { exit: Exit }> {
    const { app, folder } = this.host.context
    const launch = await planLaunch(app, folder)
    const args = await script.prepare(app.resources, this.scratch, request)
    const command = juliaCommand(launch, { ...options, flags: ['--color=no', ...flags], args })
    const exit = await this.program({ ...command, cwd })
    const { messages, failure } = await script.read(this.scratch)
    return { exit, messages, failure: failure && this.tidy(failure) }
  }

  /** Runs a script as Pkg's operations are run, and returns its reports. Throws with its message. */
  async likePkg<Request extends Shape, Reports extends Record<string, Shape>>(
    script: JobScript<Request, Reports>,
    request: Fields<Request>,
    cwd: string,
  ): Promise<JobReport<Reports>['messages']> {
    // CI turns Pkg's redrawn progress bars into plain lines.
    const env = { JULIA_PKG_PRECOMPILE_AUTO: '0', CI: 'true', GIT_TERMINAL_PROMPT: '0' }
    const { exit, messages, failure } = await this.julia(script, request, {
      ...forPkg(this.host.context.app),
      cwd,
      env,
    })
    if (!succeeded(exit)) throw new Error((!exit.signal && failure) || describeExit(exit))
    return messages
  }

  async pkg(project: string, verb: PkgRequest['verb'], packages: PkgRequest['packages'] = []): Promise<void> {
    await this.likePkg(PKG, { project, verb, packages }, project)
  }
}
