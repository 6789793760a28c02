import { within } from '@common/platform/async'
import type { Dispose } from '@common/platform/emitter'

/** How long an ending may take where nobody is there to choose Kill, as at logout. */
const UNATTENDED_PATIENCE_MS = 30_000

export interface Hold {
  /** From common/platform/scopes.ts, for a part that can be ended singly. */
  scope?: string
  /** It goes on when the window closes, as a Slurm job does. */
  outlivesWindow?: boolean
  /** What would be cut short just now, as a sentence. Undefined while nothing would. */
  reason(): string | undefined
  /** For a part that may take its time to end. */
  kill?(): void
}

/** The one way for a window's services to hold up closing, stopping or restarting, and say why. */
export class Holds {
  private readonly all = new Set<Hold>()

  add(hold: Hold): Dispose {
    this.all.add(hold)
    return () => this.all.delete(hold)
  }

  during<Result>(reason: string, work: Promise<Result>, scope?: string): Promise<Result> {
    return work.finally(this.add({ scope, reason: () => reason }))
  }

  reasons(scope?: string): string[] {
    return this.within(scope).flatMap((hold) => hold.reason() ?? [])
  }

  kill(scope?: string): void {
    for (const hold of this.within(scope)) hold.kill?.()
  }

  /** Waits for `ending`, and kills what keeps it waiting for too long. */
  async unattended(ending: Promise<void>): Promise<void> {
    await within(UNATTENDED_PATIENCE_MS, ending)
    this.kill()
    await ending
  }

  private within(scope: string | undefined): Hold[] {
    return [...this.all].filter((hold) => (scope === undefined ? !hold.outlivesWindow : hold.scope === scope))
  }
}
