import type { PlatformContext, Service } from '../window/context'

export function createSettingsService({ app: { settings }, emitter }: PlatformContext): Service<'settings'> {
  return {
    methods: {
      get: () => settings.current,
      update: (patch) => settings.update(patch),
    },
    dispose: settings.changed.on((current) => emitter('settings')('changed', current)),
  }
}
