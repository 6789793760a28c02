import type { RawMessage } from '../bridge/encoding'
import { bridgeFile } from '../bridge/files'
import type { ChosenJulia } from '../command/julia-command'
import { HelperProcess, type HelperOptions } from './helper-process'
import type { Helper } from './question'

type Program = HelperOptions & { script: string }

const SHARED: Program = { script: 'helper/main.jl' }

/** The questions that would keep Ctrl+Enter waiting, each with the process that answers it. */
const SET_APART: Partial<Record<string, Program>> = {
  // It walks whole trees, which is worth compiling.
  lowering: { script: 'features/code-help/lowering/main.jl', flags: ['-O0'], idleMs: 120_000, answerTimeoutMs: 30_000 },
}

/** The helpers of each Julia, started on demand and shared by all windows. */
export class Helpers {
  private readonly running = new Map<string, HelperProcess>()

  constructor(private readonly resources: string) {}

  /** The helper of a Julia, which may be chosen anew for each question. */
  of(julia: ChosenJulia | (() => Promise<ChosenJulia>)): Helper {
    return async (question) => this.ask(typeof julia === 'function' ? await julia() : julia, question)
  }

  /** A question is put again if another one ended its helper, and once more if the helper was killed. */
  ask(launch: ChosenJulia, question: RawMessage, isRepeat = false): Promise<RawMessage> {
    const helper = this.helperFor(launch, SET_APART[question.name] ?? SHARED)
    return helper.ask(question).catch((error: unknown) => {
      if (helper.failedOn && helper.failedOn !== question) return this.ask(launch, question, isRepeat)
      if (helper.wasKilled && !isRepeat) return this.ask(launch, question, true)
      throw error
    })
  }

  dispose(): void {
    for (const helper of this.running.values()) helper.end('Trefoil is closing.')
    this.running.clear()
  }

  private helperFor(launch: ChosenJulia, { script, ...options }: Program): HelperProcess {
    const key = JSON.stringify([launch.julia.path, launch.julia.args, script])
    const known = this.running.get(key)
    if (known && !known.ended) return known
    const helper = new HelperProcess(launch, bridgeFile(this.resources, script), options)
    this.running.set(key, helper)
    return helper
  }
}
