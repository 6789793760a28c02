import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { Sequence } from '@common/platform/async'
import type { registryQueries } from './registries'

type Queries = typeof registryQueries

/** An unpacked registry takes much memory, so it is let go when not in use. */
const IDLE_MS = 2 * 60_000

const turns = new Sequence()
let worker: Worker | undefined
let idleTimer: NodeJS.Timeout | undefined

function exchange(message: object): Promise<unknown> {
  clearTimeout(idleTimer)
  const current = (worker ??= new Worker(join(__dirname, 'registry-worker.js')))
  return new Promise((resolve, reject) => {
    current.once('message', ({ value, failure }: { value: unknown; failure?: string }) =>
      failure === undefined ? resolve(value) : reject(new Error(failure)),
    )
    current.once('error', (error) => {
      worker = undefined
      reject(error)
    })
    current.postMessage(message)
  }).finally(() => {
    current.removeAllListeners('error')
    idleTimer = setTimeout(() => {
      worker = undefined
      void current.terminate()
    }, IDLE_MS).unref()
  })
}

/** Reads registries on another thread, since unpacking one would stall the terminal. */
export function askRegistries<Name extends keyof Queries>(
  query: Name,
  ...args: Parameters<Queries[Name]>
): ReturnType<Queries[Name]> {
  return turns.add(() => exchange({ query, args })) as ReturnType<Queries[Name]>
}
