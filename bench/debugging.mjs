// Loops with a breakpoint that never stops against the same loops with none, and a step against a warm editor run.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect } from '@playwright/test'
import { ROOT } from '../scripts/setup/shell.mjs'
import { ENTER, launch, median, project, timeKey } from './support.mjs'

const [WARM_UP, RUNS, PAUSE_MS] = [4, 15, 250]
const LOOPS = `function numeric(n)
    total = 0.0
    for i in 1:n
        x = i / n
        total += sqrt(1 - x * x) # numeric
    end
    return total
end

function dictionary(n)
    counts = Dict{Int,Int}()
    for i in 1:n
        key = (7919i) % 1009
        counts[key] = get(counts, key, 0) + 1 # dictionary
    end
    return length(counts)
end

function stencil(side)
    old, new = ones(side, side), ones(side, side)
    for _ in 1:50
        for j in 2:side - 1, i in 2:side - 1
            new[i, j] = (old[i - 1, j] + old[i + 1, j] + old[i, j - 1] + old[i, j + 1]) / 4 # stencil
        end
        old, new = new, old
    end
    return old[2, 2]
end

function vectorised(side)
    old, new = ones(side, side), ones(side, side)
    for _ in 1:200
        @inbounds for j in 2:side - 1, i in 2:side - 1
            new[i, j] = (old[i - 1, j] + old[i + 1, j] + old[i, j - 1] + old[i, j + 1]) / 4 # vectorised
        end
        old, new = new, old
    end
    return old[2, 2]
end

function other(x)
    x + 1 # elsewhere
end
`
const CALLS = {
  numeric: 'numeric(10^7)',
  dictionary: 'dictionary(3 * 10^6)',
  stencil: 'stencil(400)',
  vectorised: 'vectorised(400)',
}
/** Never true, which the compiler cannot tell. */
const CONDITION = 'i == 987654321'
const STEPS = `n += 1\n\nfunction count_up()\n    k = 1000\n    while true\n        k += 1\n    end\nend\ncount_up()\n`
const [loops, steps] = [join(project, 'loops.jl'), join(project, 'steps.jl')]
writeFileSync(loops, LOOPS)
writeFileSync(steps, STEPS)

export const targets = {
  ...Object.fromEntries(
    Object.keys(CALLS).flatMap((name) => [
      // The same machine code runs on both sides, so the tenth is for noise.
      [`${name} elsewhere`, { title: `The ${name} loop, with a breakpoint elsewhere`, unit: 'ms', limit: 1.1 }],
      [`${name} inside`, { title: `The ${name} loop, with a conditional breakpoint in it`, unit: 'ms', limit: 1.5 }],
    ]),
  ),
  step: { title: 'From a step’s key to the new locals, against a warm editor run', unit: 'ms', limit: 3 },
}

export async function round() {
  const { page, close } = await launch('debugging', [ROOT, project, steps], 4000)
  await expect(page.getByRole('contentinfo')).toContainText('Idle')
  const call = (...request) => page.evaluate(async (given) => (await window.trefoil.call(...given)).value, request)
  const run = async (code) => {
    const request = { ticket: '', code, path: null, title: 'bench', line: 1, module: 'Main', scope: 'block' }
    return (await call('repl', 'run', { id: 1, request })).text
  }
  const breakAt = (...marks) => {
    const lineOf = (mark) => LOOPS.split('\n').findIndex((line) => line.endsWith(`# ${mark}`)) + 1
    const breakpoints = marks.map((mark, id) => ({ id, line: lineOf(mark), condition: mark in CALLS ? CONDITION : '' }))
    return call('debugging', 'setBreakpoints', { files: [{ path: loops, breakpoints }], stopsOnErrors: false })
  }
  // The result is kept, or Julia would leave out the work on the side with no probes.
  const timeLoop = async (name) =>
    1000 * Number(await run(`minimum(@elapsed(global kept = ${CALLS[name]}) for _ in 1:9)`))

  const [baseline, trefoil] = [{}, {}]
  await run(`include(${JSON.stringify(loops)}); n = 1000`)
  for (const name of Object.keys(CALLS)) {
    baseline[`${name} elsewhere`] = baseline[`${name} inside`] = await breakAt().then(() => timeLoop(name))
    trefoil[`${name} elsewhere`] = await breakAt('elsewhere').then(() => timeLoop(name))
    trefoil[`${name} inside`] = await breakAt(name).then(() => timeLoop(name))
    const isArmed = await run(`occursin("is_raised", string(code_lowered(${name})))`)
    if (isArmed !== 'true') throw new Error(`The breakpoint in ${name} was not armed.`)
  }
  await breakAt()

  await page.keyboard.press('Control+1')
  await page.keyboard.press('Control+Home')
  const [runs, stepped] = [[], []]
  for (let n = 1001; runs.length < WARM_UP + RUNS; n++) {
    await sleep(PAUSE_MS)
    runs.push(await timeKey(page, { ...ENTER, ctrlKey: true }, '.inline-result', new RegExp(n)))
  }
  for (let line = 1; line < 6; line++) await page.keyboard.press('ArrowDown')
  await page.keyboard.press('F9')
  await page.keyboard.press('Control+Shift+Enter')
  await expect(page.getByRole('row', { name: 'k', exact: true })).toBeVisible({ timeout: 60_000 })
  for (let k = 1001; stepped.length < WARM_UP + RUNS; k++) {
    await sleep(PAUSE_MS)
    stepped.push(await timeKey(page, { key: 'F10' }, '.local-values', new RegExp(k)))
  }
  await page.keyboard.press('F9')
  await page.keyboard.press('Shift+F5')
  await expect(page.getByRole('contentinfo')).toContainText('Idle')
  await sleep(1000)
  await close()
  return {
    baseline: { ...baseline, step: median(runs.slice(WARM_UP)) },
    trefoil: { ...trefoil, step: median(stepped.slice(WARM_UP)) },
  }
}
