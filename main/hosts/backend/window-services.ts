import { FEATURES } from '@main/features'
import { juliaServices } from '@main/julia/services'
import type { WindowContext } from '@main/julia/setup/context'
import { platformServices } from '@main/platform/services'
import { Holds } from '@main/platform/window/holds'
import type { Services } from './backend'

/** Each host adds these two in its own way. */
export type WindowServices = Omit<Services, 'desktop' | 'remote'>

export function createServices(window: WindowContext, holds = new Holds()): WindowServices {
  const context = { ...window, holds }
  const provided = [platformServices, juliaServices, ...FEATURES].map((each) => each.activate(context))
  return Object.assign({}, ...provided) as WindowServices
}
