import { codeOf, messageOf, TrefoilError } from '@common/platform/errors'
import { api } from '@renderer/api'

const MAX_LENGTH = 4000

/** For a `catch`. What a service refused is in the log already. */
export const logged =
  (doing: string) =>
  (error: unknown): undefined => {
    const { name = 'Error', stack = '' } = error instanceof Error ? error : {}
    // Monaco rejects with this whenever it drops work that is no longer wanted.
    if (error instanceof TrefoilError || name === 'Canceled') return
    const [message, frames] = [messageOf(error).slice(0, MAX_LENGTH), stack.slice(0, MAX_LENGTH)]
    api.log.write({ doing, name, message, stack: frames }).catch(console.error)
  }

export function logUncaughtErrors(): void {
  addEventListener('error', ({ error }) => error && logged('the window')(error))
  addEventListener('unhandledrejection', (event) => {
    // A server that starts afresh cancels every call in flight, also those that nobody waits for.
    if (codeOf(event.reason) === 'cancelled') event.preventDefault()
    else logged('a background task')(event.reason)
  })
}
