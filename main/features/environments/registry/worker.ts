import { parentPort } from 'node:worker_threads'
import { messageOf } from '@common/platform/errors'
import { registryQueries } from './registries'

parentPort?.on('message', ({ query, args }: { query: keyof typeof registryQueries; args: unknown[] }) => {
  const answer = registryQueries[query] as (...given: unknown[]) => Promise<unknown>
  answer(...args).then(
    (value) => parentPort?.postMessage({ value }),
    (error: unknown) => parentPort?.postMessage({ failure: messageOf(error) }),
  )
})
