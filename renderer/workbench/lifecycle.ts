import { api } from '@renderer/api'
import { logged } from './log'

let resolveStarted: () => void

/** Resolves once the first screen is drawn. Whatever can wait, waits for this. */
export const started = new Promise<void>((resolve) => (resolveStarted = resolve))

/** How long a window that is not being drawn, such as a minimised one, puts the rest off. */
const UNDRAWN_DELAY_MS = 500

export function markStarted(): void {
  // A frame reaches the screen well after it is laid out, and what follows would compete with it for the CPU.
  const painted = new Promise((resolve) => new PerformanceObserver(resolve).observe({ type: 'paint', buffered: true }))
  requestAnimationFrame(() =>
    setTimeout(() => {
      // `npm run bench` reads this.
      performance.mark('started')
      void painted.then(resolveStarted)
    }),
  )
  setTimeout(resolveStarted, UNDRAWN_DELAY_MS)
}

const closingTasks: (() => Promise<unknown>)[] = []

/** The window waits for `task` before it closes. */
export const beforeClosing = (task: () => Promise<unknown>): void => void closingTasks.push(task)

export const storeEverything = (): Promise<unknown> =>
  Promise.all(closingTasks.map((task) => task().catch(logged('storing the window'))))

api.desktop.on('closing', () => void storeEverything().then(() => api.desktop.readyToClose()))
