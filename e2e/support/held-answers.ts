import { expect } from '@playwright/test'
import type { Trefoil } from './trefoil'

/** Holds back the real answers to the page's calls of these methods, until `release`. */
export async function holdAnswers({ app }: Trefoil, methods: string[]) {
  await app.evaluate(({ ipcMain }, held) => {
    const gate = { waiting: [] as string[], open: () => {} }
    const opened = new Promise<void>((resolve) => (gate.open = resolve))
    Object.assign(globalThis, { gate })
    ipcMain.prependListener('trefoil:call', (event, _ticket, _service, method) => {
      const { reply } = event
      if (held.includes(method))
        event.reply = (...answer) => (gate.waiting.push(method), void opened.then(() => reply(...answer)))
    })
  }, methods)
  return {
    waitFor: (method: string) => expect.poll(() => app.evaluate('gate.waiting')).toContain(method),
    release: () => app.evaluate('gate.open()'),
  }
}
