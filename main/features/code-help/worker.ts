// The language engine's thread, so that parsing never stalls the terminal.
import { parentPort, workerData } from 'node:worker_threads'
import { createBirpc } from 'birpc'
import { openLog } from '@main/platform/log/log'
import { createEngine, type Engine, type EngineHost, type EngineOptions } from './engine'

/** Calls start in the order in which they came, so that a question follows the text that it is about. */
const calls = {
  async call(name: keyof Engine, ...given: unknown[]): Promise<unknown> {
    return (engine[name] as (...all: unknown[]) => unknown)(...given)
  },
}
export type WorkerCalls = typeof calls

const host = createBirpc<EngineHost, WorkerCalls>(calls, {
  post: (message) => parentPort?.postMessage(message),
  on: (listener) => parentPort?.on('message', listener),
  eventNames: ['problems', 'status'],
  timeout: -1,
})

const { home, options } = workerData as { home: string; options: EngineOptions }
openLog(home)
const engine = createEngine(options, host)
