import type { Service, ServiceContext } from '../service'

export function createSettingsService({ app: { settings }, emitter }: ServiceContext): Service<'settings'> {
  return {
    methods: {
      get: () => settings.current,
      update: (patch) => settings.update(patch),
    },
    dispose: settings.changed.on((current) => emitter('settings')('changed', current)),
  }
}
