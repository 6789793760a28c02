import type { RawMessage } from '../bridge/encoding'
import { bridgeFile } from '../bridge/files'
import type { ChosenJulia } from '../command/julia-command'
import { HelperProcess } from './helper-process'
import type { Helper } from './question'

/** One helper for each Julia, started on demand and shared by all windows. */
export class Helpers {
  private readonly running = new Map<string, HelperProcess>()

  constructor(private readonly resources: string) {}

  /** The helper of a Julia, which may be chosen anew for each question. */
  of(julia: ChosenJulia | (() => Promise<ChosenJulia>)): Helper {
    return async (question) => this.ask(typeof julia === 'function' ? await julia() : julia, question)
  }

  /** A question that a killed helper took with it is put once more. */
  ask(launch: ChosenJulia, question: RawMessage): Promise<RawMessage> {
    const helper = this.helperFor(launch)
    return helper.ask(question).catch((error: unknown) => {
      if (helper.wasKilled) return this.helperFor(launch).ask(question)
      throw error
    })
  }

  dispose(): void {
    for (const helper of this.running.values()) helper.end('Trefoil is closing.')
    this.running.clear()
  }

  private helperFor(launch: ChosenJulia): HelperProcess {
    const key = JSON.stringify([launch.julia.path, launch.julia.args])
    const known = this.running.get(key)
    if (known && !known.ended) return known
    const helper = new HelperProcess(launch, bridgeFile(this.resources, 'helper/main.jl'))
    this.running.set(key, helper)
    return helper
  }
}
