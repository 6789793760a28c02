// `npm test` runs every stage. `npm test -- e2e repl` runs one, and hands it the further arguments.
import { requireJulia } from './setup/julia.mjs'
import { ensureDependencies } from './setup/project.mjs'
import { binOf, main, ROOT, runToEnd, say } from './setup/shell.mjs'
import { prepareTestBench } from './setup/test-bench.mjs'

/** @type {Record<string, () => string[][]>} */
const STAGES = {
  lint: () => [
    [binOf('eslint'), '.'],
    [binOf('dependency-cruiser', 'depcruise'), 'common', 'main', 'preload', 'renderer'],
    [binOf('prettier'), '--check', '--log-level=warn', '.'],
  ],
  types: () => ['common', 'node', 'web'].map((part) => [binOf('typescript', 'tsc'), '-p', `tsconfig.${part}.json`]),
  julia: () => [['scripts/test-bridge.mjs']],
  unit: () => [[binOf('vitest'), 'run']],
  e2e: () => [[binOf('@playwright/test', 'playwright'), 'test']],
}
/** These only read the source, so they run while Electron and Julia are being set up. */
const STATIC_STAGES = ['lint', 'types']

/** Sets up what these stages need, and returns their variables. @param {string[]} stages */
async function prepare(stages) {
  if (stages.some((name) => name !== 'julia')) return prepareTestBench()
  return stages.length > 0 ? { ...process.env, TREFOIL_JULIA: await requireJulia() } : {}
}

main(async () => {
  const [chosen, ...extra] = process.argv.slice(2)
  if (chosen && !Object.hasOwn(STAGES, chosen))
    throw new Error(`There is no stage “${chosen}”. Choose from ${Object.keys(STAGES).join(', ')}.`)
  const names = chosen ? [chosen] : Object.keys(STAGES)

  /** The first exit code that is not 0. @param {string[]} stages @param {NodeJS.ProcessEnv} env */
  async function runTogether(stages, env) {
    if (stages.length > 0) say(`${stages.join(' and ')}…`)
    const commands = stages.flatMap((name) => STAGES[name]?.() ?? [])
    const codes = await Promise.all(
      commands.map((command) => runToEnd(process.execPath, [...command, ...extra], { cwd: ROOT, env })),
    )
    return codes.find((code) => code !== 0)
  }

  ensureDependencies()
  const checking = runTogether(
    names.filter((name) => STATIC_STAGES.includes(name)),
    process.env,
  )
  const running = names.filter((name) => !STATIC_STAGES.includes(name))
  const env = await prepare(running)
  let failure = await checking
  for (const name of running) failure ??= await runTogether([name], env)
  return failure
})
