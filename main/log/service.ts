import { hostname } from 'node:os'
import type { Service, WindowContext } from '../service'
import { logError, logPathIn, logTail } from './log'

const SHOWN_LINES = 5000

export function createLogService({ app: { home } }: WindowContext): Service<'log'> {
  return {
    methods: {
      write: ({ doing, name, message, stack }) =>
        logError(`page: ${doing}`, Object.assign(new Error(message), { name, stack })),
      read: async () => [{ machine: hostname(), path: logPathIn(home), lines: await logTail(home, SHOWN_LINES) }],
    },
  }
}
