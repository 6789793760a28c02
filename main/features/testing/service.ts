import { writeFile } from 'node:fs/promises'
import { join, relative, sep } from 'node:path'
import { lcovOf } from '@common/features/testing/lcov'
import type { FileCoverage, Way } from '@common/features/testing/model'
import type { Ending } from '@common/platform/contract/terminals'
import { messageOf, TrefoilError } from '@common/platform/errors'
import { planLaunch } from '@main/julia/command/plan'
import { runProgram } from '@main/julia/session/programs'
import type { ServiceContext } from '@main/julia/setup/context'
import { withScratch } from '@main/platform/files/scratch'
import { SingleTask } from '@main/platform/processes/single-task'
import { exportFile } from '@main/platform/storage/export-file'
import type { Service } from '@main/platform/window/context'
import { terminalsOf } from '@main/platform/window/terminals'
import { environmentCommand, testCommand, testProgram, testSetup, type TestSetup } from './command'
import { readCoverage } from './coverage'
import { discover, type Suite } from './discover'
import { EventReader } from './events'
import { PKG_TEST } from './messages'
import { planRun } from './plan'
import { loggingRuns } from './run-log'
import { verdictOf } from './verdict'

const POLL_MS = 100

export function createTestingService(context: ServiceContext): Service<'testing'> {
  const terminals = terminalsOf(context)
  const { app, folder } = context
  const { emit, replay } = loggingRuns(context.emitter('testing'))
  const task = new SingleTask()
  let covered: { root: string; files: FileCoverage[] } | undefined

  async function coverageOf({ root }: Suite, scratch: string): Promise<FileCoverage[] | undefined> {
    const files = await readCoverage(root, scratch, app.helpers.of(await planLaunch(app, folder)))
    if (files) covered = { root, files }
    return files
  }

  async function execute(setup: TestSetup, way: Way, signal: AbortSignal): Promise<Ending> {
    const title = 'Tests'
    if (way !== 'debug')
      return terminals.run({ ...(await testCommand(context, setup, way === 'coverage')), title, signal })
    const prepared =
      setup.usesPkg && (await terminals.run({ ...(await environmentCommand(context, setup)), title, signal }))
    if (prepared && prepared.exitCode !== 0) return prepared
    return runProgram(context, { ...(await testProgram(context, setup)), title, heading: '', signal })
  }

  async function run(
    suite: Suite,
    ids: string[] | null,
    way: Way,
    scratch: string,
    signal: AbortSignal,
  ): Promise<void> {
    const setup = await testSetup(context, suite, scratch)
    const plan = planRun(suite, ids, setup.packageName)
    await writeFile(join(scratch, 'plan'), plan.bytes)
    await writeFile(join(scratch, 'events'), '')
    const reader = new EventReader(join(scratch, 'events'), suite.nodes)
    const passOn = (): Promise<void> =>
      reader.read().then((events) => void (events.length > 0 && emit('happened', events)))
    emit('began', plan.chosenIds)
    const poll = setInterval(() => void passOn(), POLL_MS)
    try {
      const ending = await execute(setup, way, signal).finally(() => clearInterval(poll))
      await passOn()
      const fromPkg = (await PKG_TEST.read(scratch)).failure ?? ''
      emit('ended', {
        verdict: verdictOf(reader, plan, ending, fromPkg),
        coverage: way === 'coverage' && reader.outcome ? await coverageOf(suite, scratch) : undefined,
      })
    } catch (error) {
      emit('ended', { verdict: { kind: 'unfinished', reason: messageOf(error), seconds: 0 } })
    }
  }

  const start = (ids: string[] | null, way: Way): Promise<void> =>
    task.run(async (signal) => {
      if (folder === null) throw new TrefoilError('not-found', 'Open a project to run its tests.')
      await withScratch('tests', async (scratch) => run(await discover(folder), ids, way, scratch, signal))
    })

  return {
    methods: {
      discover: async () => (folder === null ? [] : (await discover(folder)).nodes),
      run: ({ ids, coverage }) => start(ids, coverage ? 'coverage' : 'plain'),
      debug: ({ ids }) => start(ids, 'debug'),
      replay,
      cancel: () => task.cancel(),
      async exportCoverage(path) {
        if (!covered) throw new TrefoilError('not-found', 'Run the tests with coverage first.')
        const { root, files } = covered
        const text = lcovOf(files.map((file) => ({ ...file, path: relative(root, file.path).replaceAll(sep, '/') })))
        await exportFile(context.app, path, Buffer.from(text))
      },
    },
    dispose: () => task.cancel(),
  }
}
