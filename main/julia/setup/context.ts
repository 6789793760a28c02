import type { Platform, PlatformContext, PlatformWindow } from '@main/platform/window/context'
import type { BridgeImages } from '../bridge/images'
import type { Helpers } from '../helper/helpers'

/** What all windows share, Julia's parts included. */
export interface AppContext extends Platform {
  helpers: Helpers
  images: BridgeImages
}

export interface WindowContext extends PlatformWindow {
  app: AppContext
}

/** What a window gives each of its services. */
export interface ServiceContext extends PlatformContext {
  app: AppContext
}
