import type { Service } from '@main/platform/window/context'

function noLink(): never {
  throw new Error('This window is not connected to another machine.')
}

/** For a window whose services are its own. */
export const createRemoteService = (): Service<'remote'> => ({
  methods: {
    hosts: async () => (await import('./ssh-config')).configuredHosts(),
    link: () => null,
    answer: noLink,
    reconnect: noLink,
    stopServer: noLink,
  },
})
