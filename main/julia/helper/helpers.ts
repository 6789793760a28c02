import type { JuliaInstall } from '@common/julia/contract/julia'
import { bridgeFile } from '../bridge/files'
import { HelperProcess } from './helper-process'

type ChosenJulia = { julia: JuliaInstall; env: NodeJS.ProcessEnv }

/** One helper for each Julia, started on demand and shared by all windows. */
export class Helpers {
  private readonly running = new Map<string, HelperProcess>()

  constructor(private readonly resources: string) {}

  /** A question that a killed helper took with it is put once more. */
  ask(launch: ChosenJulia, question: string, argument = ''): Promise<string> {
    const helper = this.helperFor(launch)
    return helper.ask(question, argument).catch((error: unknown) => {
      if (helper.wasKilled) return this.helperFor(launch).ask(question, argument)
      throw error
    })
  }

  dispose(): void {
    for (const helper of this.running.values()) helper.end('Trefoil is closing.')
    this.running.clear()
  }

  private helperFor({ julia, env }: ChosenJulia): HelperProcess {
    const key = JSON.stringify([julia.path, julia.args])
    const known = this.running.get(key)
    if (known && !known.ended) return known
    const helper = new HelperProcess(julia, env, bridgeFile(this.resources, 'helper/main.jl'))
    this.running.set(key, helper)
    return helper
  }
}
