import { hostname } from 'node:os'
import { logError, logPathIn, logTail } from '../log/log'
import type { PlatformWindow, Service } from '../window/context'

const SHOWN_LINES = 5000

export function createLogService({ app: { home } }: PlatformWindow): Service<'log'> {
  return {
    methods: {
      write: ({ doing, name, message, stack }) =>
        logError(`page: ${doing}`, Object.assign(new Error(message), { name, stack })),
      read: async () => [{ machine: hostname(), path: logPathIn(home), lines: await logTail(home, SHOWN_LINES) }],
    },
  }
}
