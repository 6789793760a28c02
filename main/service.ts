import type { Contract, ServiceName } from '@common/contract'
import type { Emit, Implementation, Reply } from '@common/contract/define'
import type { Holds } from './holds/holds'
import type { Helpers } from './julia/helpers'
import { logged } from './log/log'
import type { BridgeImages } from './repl/bridge-images'
import type { SettingsStore } from './settings/store'
import type { Notices } from './storage/notices'
import type { Versions } from './timeline/versions'
import type { Trust } from './trust/trust'

/** What all windows share. */
export interface AppContext {
  /** TREFOIL_HOME. */
  home: string
  /** The folder that holds bridge/ and assets/. */
  resources: string
  settings: SettingsStore
  helpers: Helpers
  images: BridgeImages
  notices: Notices
  trust: Trust
  versions: Versions
  trashItem: (path: string) => Promise<void>
}

export interface WindowContext {
  app: AppContext
  /** The window's project. */
  folder: string | null
  emitter: <Name extends ServiceName>(service: Name) => Emit<Contract[Name]>
}

export interface ServiceContext extends WindowContext {
  holds: Holds
}

export interface Service<Name extends ServiceName> {
  methods: Implementation<Contract[Name]>
  dispose?(): void | Promise<void>
}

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
