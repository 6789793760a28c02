// Usage: npm run bench [-- suite [rounds]]. Each round measures the baseline and Trefoil back to back.
import { compileBridge, median } from './support.mjs'

const SUITES = [
  'repl',
  'first-use',
  'window',
  'environments',
  'views',
  'indexing',
  'typing',
  'running',
  'debugging',
  'flood',
  'folder',
  'shortcuts',
]
const [chosen, rounds = '7'] = process.argv.slice(2)
if (process.platform !== 'linux') throw new Error('The benchmarks read /proc, so they run on Linux only.')

for (const name of chosen ? [chosen] : SUITES) {
  const { targets, round, juliaEnv, needsWindow = true } = await import(`./${name}.mjs`)
  if (needsWindow) await compileBridge(juliaEnv)
  // The first round fills the system's and Chromium's caches, for both sides.
  await round()
  const results = []
  while (results.length < Number(rounds)) results.push(await round())

  for (const [key, { title, unit, limit }] of Object.entries(targets)) {
    const [baseline, trefoil] = ['baseline', 'trefoil'].map((side) =>
      median(results.map((result) => result[side][key])),
    )
    const ratios = results.map((result) => result.trefoil[key] / result.baseline[key])
    const ratio = median(ratios)
    const spread = `${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)}`
    const verdict = limit === undefined ? '' : `, target ${limit}x: ${ratio <= limit ? 'met' : 'MISSED'}`
    console.log(
      `${title}: ${ratio.toFixed(2)}x (${spread}; ${trefoil.toFixed(1)} against ${baseline.toFixed(1)} ${unit})${verdict}`,
    )
    if (ratio > limit) process.exitCode = 1
  }
}
// A suite may have left a server running.
process.exit()
