import type { Dispose } from '@common/platform/emitter'
import { registerCommands, type Command } from './commands'
import { Lifetime } from './lifetime'
import { refreshMenus } from './menus'
import { reportError } from './notifications'
import { preferenceSwitches, type PreferenceSwitch } from './settings'
import type { SlotItem } from './slots'
import { registerTabKind, type TabKind } from './tabs'
import { registerView, type View } from './views'

/** All that a feature adds to the window. */
export interface Feature {
  /** A large feature is made of parts, each described in the same way. */
  parts?: Feature[]
  views?: View[]
  tabs?: TabKind[]
  slots?: SlotItem[]
  commands?: Command[]
  preferences?: PreferenceSwitch[]
  /** Needed only where code that loads later listens to something. That code imports the same one. */
  lifetime?: Lifetime
  /** Runs before the first screen is drawn, so it must be quick. */
  start?(lifetime: Lifetime): void
  /** Runs once the window's files are open again, and still before the first screen. */
  afterRestoring?(): void
}

/** Adds a feature, and returns the means to take it away for good. One that fails is reported, and leaves nothing. */
export function activate(feature: Feature): Dispose {
  const { parts = [], views = [], tabs = [], slots = [], commands = [], preferences = [] } = feature
  const lifetime = feature.lifetime ?? new Lifetime()
  try {
    for (const view of views) lifetime.own(registerView(view))
    for (const kind of tabs) lifetime.own(registerTabKind(kind))
    for (const item of slots) lifetime.own(item.add())
    for (const row of preferences) lifetime.own(preferenceSwitches.add(row))
    lifetime.own(registerCommands(...commands), ...parts.map(activate))
    feature.start?.(lifetime)
  } catch (error) {
    lifetime.end()
    reportError(error)
  }
  return () => {
    lifetime.end()
    refreshMenus()
  }
}
