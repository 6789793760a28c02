import type { ServiceContext } from '@main/julia/setup/context'
import type { Jobs } from '../slurm/jobs'
import { SweepRunner } from './sweep'

/** A project's sweeps, by configuration. */
export class Sweeps {
  private readonly runners = new Map<string, SweepRunner>()

  constructor(
    private readonly context: ServiceContext,
    private readonly jobs: Jobs,
  ) {}

  of(id: string): SweepRunner {
    const runner = this.runners.get(id) ?? new SweepRunner(this.context, this.jobs, id)
    this.runners.set(id, runner)
    return runner
  }

  /** Those that Slurm runs go on. */
  async dispose(): Promise<void> {
    await Promise.all([...this.runners.values()].map((runner) => runner.stopProcesses()))
  }
}
