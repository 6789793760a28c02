// Julia's start in the real window, against a bare `julia` on a PTY.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect } from '@playwright/test'
import pty from 'node-pty'
import { ROOT } from '../scripts/setup/shell.mjs'
import { env, launch, now, project, scratch, script } from './support.mjs'

// Both sides start Julia through this, so that both clocks start at the same point.
const stamp = join(scratch, 'julia-started')
const stampingJulia = join(scratch, 'julia')
writeFileSync(
  stampingJulia,
  '#!/bin/bash\n[[ " $* " == *" -i "* ]] && echo $EPOCHREALTIME >"$STAMP"\nexec "$REAL_JULIA" "$@"\n',
  { mode: 0o755 },
)
Object.assign(env, {
  TREFOIL_JULIA: stampingJulia,
  REAL_JULIA: process.env.TREFOIL_JULIA,
  STAMP: stamp,
  LC_NUMERIC: 'C',
})
const juliaStartedAt = () => 1000 * Number(readFileSync(stamp, 'utf8'))

async function bare() {
  const julia = pty.spawn(stampingJulia, ['-i', `--project=${project}`], { env, cwd: project })
  let output = ''
  await new Promise((resolve) => julia.onData((data) => (output += data).includes('julia>') && resolve()))
  const prompt = now() - juliaStartedAt()
  julia.kill('SIGKILL')
  return { prompt, result: prompt, restart: prompt }
}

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

export const targets = {
  prompt: { title: 'Julia’s start to its prompt', unit: 'ms', limit: 1.3 },
  result: { title: 'Julia’s start to the first editor result', unit: 'ms', limit: 1.75 },
  restart: { title: 'The Restart key to the first editor result', unit: 'ms' },
}

export async function round() {
  const app = await launch('trefoil', [ROOT, project, script], 4000)
  await expect(app.page.getByRole('contentinfo')).toContainText('Idle')
  const baseline = await bare()
  const { pressed, prompt, result } = await restartAndRun(app.page)
  const trefoil = { prompt: prompt - juliaStartedAt(), result: result - juliaStartedAt(), restart: result - pressed }
  await app.close()
  return { baseline, trefoil }
}
