import { join } from 'node:path'
import type { JuliaInstall } from '@common/contract/julia'
import { HelperProcess } from './helper-process'

/** One helper for each Julia, started on demand and shared by all windows. */
export class Helpers {
  private readonly running = new Map<string, HelperProcess>()

  constructor(private readonly resources: string) {}

  ask(
    { julia, env }: { julia: JuliaInstall; env: NodeJS.ProcessEnv },
    question: string,
    argument = '',
  ): Promise<string> {
    const key = JSON.stringify([julia.path, julia.args])
    let helper = this.running.get(key)
    if (!helper || helper.ended) {
      helper = new HelperProcess(julia, env, join(this.resources, 'bridge', 'helper', 'main.jl'))
      this.running.set(key, helper)
    }
    return helper.ask(question, argument)
  }

  dispose(): void {
    for (const helper of this.running.values()) helper.end('Trefoil is closing.')
    this.running.clear()
  }
}
