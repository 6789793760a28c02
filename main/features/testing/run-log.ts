import type { Contract } from '@common/contract'
import type { Emit } from '@common/platform/contract/define'

/** Runs of some tests add to what is shown. Past this many, the oldest is forgotten. */
const MAX_RUNS = 50

/** An `emit` that remembers what it takes to bring a new page up to date, and `replay` to do that. */
export function loggingRuns(send: Emit<Contract['testing']>): { emit: Emit<Contract['testing']>; replay(): void } {
  let runs: (() => void)[][] = []
  return {
    emit(name, payload) {
      if (name === 'began') runs = [...(payload === null ? [] : runs.slice(1 - MAX_RUNS)), []]
      runs.at(-1)?.push(() => send(name, payload))
      send(name, payload)
    },
    replay: () => runs.flat().forEach((sendAgain) => sendAgain()),
  }
}
