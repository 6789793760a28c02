import type { Contract, ServiceName } from '@common/contract'
import type { Emit, Implementation, Reply } from '@common/contract/define'
import type { Helpers } from './julia/helpers'
import type { BridgeImages } from './repl/bridge-images'
import type { SettingsStore } from './settings/store'
import type { Notices } from './storage/notices'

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
  trashItem: (path: string) => Promise<void>
}

export interface ServiceContext {
  app: AppContext
  /** The window's project. */
  folder: string | null
  emitter: <Name extends ServiceName>(service: Name) => Emit<Contract[Name]>
}

export interface Service<Name extends ServiceName> {
  methods: Implementation<Contract[Name]>
  dispose?(): void | Promise<void>
}

export type Services = { [Name in ServiceName]: Service<Name> }

/** What answers a window's calls: its own services, or a link to a host's. */
export interface Backend {
  call(service: unknown, method: unknown, input: unknown): Promise<Reply>
  dispose(): Promise<void>
}

export async function disposeAll(services: Record<string, { methods: object; dispose?(): unknown }>): Promise<void> {
  await Promise.allSettled(Object.values(services).map(async (service) => service.dispose?.()))
}
