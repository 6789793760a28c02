// `npm test` runs every stage. `npm test -- e2e repl` runs one, and hands it the further arguments.
import { binOf, main, ROOT, runToEnd, say } from './setup/shell.mjs'
import { prepareTestBench } from './setup/test-bench.mjs'

/** @type {Record<string, () => string[][]>} */
const STAGES = {
  lint: () => [
    [binOf('eslint'), '.'],
    [binOf('prettier'), '--check', '--log-level=warn', '.'],
  ],
  types: () => ['common', 'node', 'web'].map((part) => [binOf('typescript', 'tsc'), '-p', `tsconfig.${part}.json`]),
  unit: () => [[binOf('vitest'), 'run']],
  e2e: () => [[binOf('@playwright/test', 'playwright'), 'test']],
}

main(async () => {
  const [chosen, ...extra] = process.argv.slice(2)
  if (chosen && !Object.hasOwn(STAGES, chosen))
    throw new Error(`There is no stage “${chosen}”. Choose from ${Object.keys(STAGES).join(', ')}.`)
  const env = await prepareTestBench()
  for (const [name, commands] of Object.entries(STAGES).filter(([stage]) => !chosen || stage === chosen)) {
    say(`${name}…`)
    for (const command of commands()) {
      const code = await runToEnd(process.execPath, [...command, ...extra], { cwd: ROOT, env })
      if (code !== 0) return code
    }
  }
})
