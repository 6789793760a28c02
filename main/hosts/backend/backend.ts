import type { ServiceName } from '@common/contract'
import type { Reply } from '@common/platform/contract/define'
import { logged } from '@main/platform/log/log'
import type { Service } from '@main/platform/window/context'
import type { Holds } from '@main/platform/window/holds'

export type Services = { [Name in ServiceName]: Service<Name> }

/** What answers a window's calls: its own services, or a link to a host's. */
export interface Backend {
  /** What disposing would end. A host's work outlives its windows, and is not among it. */
  holds: Holds
  call(service: unknown, method: unknown, input: unknown): Promise<Reply>
  dispose(): Promise<void>
}

export async function disposeAll(services: Record<string, { methods: object; dispose?(): unknown }>): Promise<void> {
  const dispose = async (name: string): Promise<unknown> => services[name]?.dispose?.()
  await Promise.all(Object.keys(services).map((name) => dispose(name).catch(logged(`closing ${name}`))))
}
