import type { Sweep } from '@common/features/batch'
import type { ReplInfo } from '@common/julia/contract/repl'
import type { TerminalInfo } from '@common/platform/contract/terminals'

/** Tells from a project's events whether ending its services would cost the user anything. */
export class Activity {
  private readonly live = new Set<string>()

  get isIdle(): boolean {
    return this.live.size === 0
  }

  observe(service: string, event: string, payload: unknown): void {
    if (service === 'repl' && event === 'changed') {
      const { id, state, commands, placement } = payload as ReplInfo
      // A REPL starts by itself, and holds nothing until it has been used.
      const isUsed = Boolean(commands) || placement !== undefined
      this.set(`repl ${id}`, state === 'busy' || (isUsed && (state === 'idle' || state === 'starting')))
    } else if (service === 'terminals' && event === 'changed') {
      const { id, ending } = (payload as { info: TerminalInfo }).info
      this.set(`terminal ${id}`, !ending)
    } else if (service === 'scripts' && event === 'sweepChanged') {
      const { configuration, runs, job } = payload as Sweep
      this.set(`sweep ${configuration.id}`, !job && runs.some(({ state }) => state === 'running'))
    }
  }

  private set(key: string, isLive: boolean): void {
    if (isLive) this.live.add(key)
    else this.live.delete(key)
  }
}
