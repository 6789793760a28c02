// Julia's start in the real window, against a bare `julia` on a PTY.
import { setTimeout as sleep } from 'node:timers/promises'
import { expect } from '@playwright/test'
import { ROOT } from '../scripts/setup/shell.mjs'
import { barePrompt, juliaEnv, juliaStartedAt } from './julia-start.mjs'
import { launch, project, script } from './support.mjs'

/** Presses Restart and Ctrl+Enter at once. Returns when that was, when the prompt came, and when the answer stood beside the code. */
async function restartAndRun(page) {
  await page.getByRole('button', { name: 'Stop Julia' }).click()
  await page.keyboard.press('Control+1')
  await page.keyboard.press('Control+Home')
  await page.keyboard.press('End')
  await sleep(1500)
  return page.evaluate(
    () =>
      new Promise((resolve) => {
        const press = (init) =>
          document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { ctrlKey: true, bubbles: true, ...init }))
        const clock = () => performance.timeOrigin + performance.now()
        let prompt
        window.trefoil.listen(
          (_, event, { data } = {}) => event === 'output' && data.includes('julia>') && (prompt ??= clock()),
        )
        const observer = new MutationObserver(() => {
          if (document.querySelector('.inline-result[data-stale="false"]')?.textContent !== '42') return
          observer.disconnect()
          resolve({ pressed, prompt, result: clock() })
        })
        observer.observe(document.querySelector('main'), { subtree: true, childList: true, characterData: true })
        const pressed = clock()
        press({ key: 'F10', shiftKey: true })
        press({ key: 'Enter' })
      }),
  )
}

export { juliaEnv }

export const targets = {
  prompt: { title: 'Julia’s start to its prompt', unit: 'ms', limit: 1.15 },
  result: { title: 'Julia’s start to the first editor result', unit: 'ms', limit: 1.4 },
  restart: { title: 'The Restart key to the first editor result', unit: 'ms' },
}

export async function round() {
  const app = await launch('trefoil', [ROOT, project, script], 4000, { juliaEnv })
  await expect(app.page.getByRole('contentinfo')).toContainText('Idle')
  const { pressed, prompt, result } = await restartAndRun(app.page)
  const trefoil = { prompt: prompt - juliaStartedAt(), result: result - juliaStartedAt(), restart: result - pressed }
  await app.close()
  // With the machine to itself: beside a window that is still indexing, it would flatter Trefoil.
  const bare = await barePrompt()
  return { baseline: { prompt: bare, result: bare, restart: bare }, trefoil }
}
