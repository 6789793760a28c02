import type { Contract, ServiceName } from '@common/contract'
import type { Emit, Implementation } from '@common/platform/contract/define'
import type { Notices } from '../storage/notices'
import type { SettingsStore } from '../storage/settings-store'
import type { Trust } from '../storage/trust'
import type { Versions } from '../storage/versions'
import type { Holds } from './holds'

/** What all windows share. */
export interface Platform {
  /** TREFOIL_HOME. */
  home: string
  /** The folder that holds bridge/ and assets/. */
  resources: string
  settings: SettingsStore
  notices: Notices
  trust: Trust
  versions: Versions
  trashItem: (path: string) => Promise<void>
}

export interface PlatformWindow {
  app: Platform
  /** The window's project. */
  folder: string | null
  emitter: <Name extends ServiceName>(service: Name) => Emit<Contract[Name]>
}

export interface PlatformContext extends PlatformWindow {
  holds: Holds
}

export interface Service<Name extends ServiceName> {
  methods: Implementation<Contract[Name]>
  dispose?(): void | Promise<void>
}
