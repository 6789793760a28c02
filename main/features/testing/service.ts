import { writeFile } from 'node:fs/promises'
import { join, relative, sep } from 'node:path'
import { lcovOf } from '@common/features/testing/lcov'
import type { FileCoverage } from '@common/features/testing/model'
import { messageOf, TrefoilError } from '@common/platform/errors'
import { planLaunch } from '@main/julia/command/plan'
import type { ServiceContext } from '@main/julia/setup/context'
import { withScratch } from '@main/platform/files/scratch'
import { SingleTask } from '@main/platform/processes/single-task'
import { exportFile } from '@main/platform/storage/export-file'
import type { Service } from '@main/platform/window/context'
import { terminalsOf } from '@main/platform/window/terminals'
import { testCommand } from './command'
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

  async function run(
    suite: Suite,
    ids: string[] | null,
    withCoverage: boolean,
    scratch: string,
    signal: AbortSignal,
  ): Promise<void> {
    const { packageName, ...command } = await testCommand(context, suite, scratch, withCoverage)
    const plan = planRun(suite, ids, packageName)
    await writeFile(join(scratch, 'plan'), plan.bytes)
    await writeFile(join(scratch, 'events'), '')
    const reader = new EventReader(join(scratch, 'events'), suite.nodes)
    const passOn = (): Promise<void> =>
      reader.read().then((events) => void (events.length > 0 && emit('happened', events)))
    emit('began', plan.chosenIds)
    const poll = setInterval(() => void passOn(), POLL_MS)
    try {
      const ending = await terminals.run({ ...command, title: 'Tests', signal }).finally(() => clearInterval(poll))
      await passOn()
      const fromPkg = (await PKG_TEST.read(scratch)).failure ?? ''
      emit('ended', {
        verdict: verdictOf(reader, plan, ending, fromPkg),
        coverage: withCoverage && reader.outcome ? await coverageOf(suite, scratch) : undefined,
      })
    } catch (error) {
      emit('ended', { verdict: { kind: 'unfinished', reason: messageOf(error), seconds: 0 } })
    }
  }

  return {
    methods: {
      discover: async () => (folder === null ? [] : (await discover(folder)).nodes),
      run: ({ ids, coverage }) =>
        task.run(async (signal) => {
          if (folder === null) throw new TrefoilError('not-found', 'Open a project to run its tests.')
          await withScratch('tests', async (scratch) => run(await discover(folder), ids, coverage, scratch, signal))
        }),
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
