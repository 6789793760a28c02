import { logError } from '@main/platform/log/log'
import type { TrefoilServer } from './server'

/** Resolves once the server has been told to stop, and has ended all that it started. */
export async function untilStopped(server: TrefoilServer): Promise<void> {
  // It outlives the terminal that started it, and one project's failure must not end the others' REPLs.
  process.on('SIGHUP', () => undefined)
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)
  process.on('uncaughtException', (error) => (console.error('trefoil:', error), logError('the server', error)))
  await new Promise<void>((stop) => {
    process.on('SIGINT', stop).on('SIGTERM', stop)
    server.askedToStop.on(stop)
  })
  await server.close()
}
