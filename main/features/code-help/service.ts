import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { createBirpc, type BirpcReturn } from 'birpc'
import { messageOf, TrefoilError } from '@common/platform/errors'
import { planLaunch, type JuliaLaunch } from '@main/julia/command/plan'
import { readIgnoredRules, setRuleIgnored } from '@main/julia/command/project-settings'
import { sessionsOf } from '@main/julia/session/sessions'
import type { ServiceContext } from '@main/julia/setup/context'
import { logError, logged } from '@main/platform/log/log'
import type { Service } from '@main/platform/window/context'
import type { Engine, EngineHost } from './engine'
import { Formatter } from './formatter'
import { Learner } from './learned/learner'
import { cacheFolderIn, engineOptions } from './settings'
import type { WorkerCalls } from './worker'

interface Running {
  worker: Worker
  rpc: BirpcReturn<WorkerCalls, EngineHost>
}

export function createCodeHelpService(context: ServiceContext): Service<'codeHelp'> {
  const { app, folder } = context
  const emit = context.emitter('codeHelp')
  const formatter = new Formatter(context)
  const learner = new Learner(sessionsOf(context), cacheFolderIn(app.home), () => running && refresh(false))
  /** Kept here too, for a worker that has to be started again. */
  const texts = new Map<string, string>()
  let running: Promise<Running> | undefined
  let launch: Promise<JuliaLaunch> | undefined

  const host: EngineHost = {
    askJulia: app.helpers.of(() => (launch ??= planLaunch(app, folder))),
    problems: (changed) => emit('problems', changed),
    status: (status) => emit('status', status),
  }

  async function start(): Promise<Running> {
    const worker = new Worker(join(__dirname, 'code-help-worker.js'), {
      workerData: { home: app.home, options: await engineOptions(app, folder) },
    })
    const rpc = createBirpc<WorkerCalls, EngineHost>(host, {
      post: (message) => worker.postMessage(message),
      on: (listener) => worker.on('message', listener),
      timeout: -1,
    })
    worker.on('error', (error) => {
      logError('code help', error)
      running = undefined
      rpc.$close(error instanceof Error ? error : undefined)
      emit('status', {
        checking: false,
        notice: `Checking stopped, and starts again with your next edit: ${messageOf(error)}`,
      })
    })
    for (const [key, text] of texts) rpc.call('update', { key, text }).catch(logged('handing over a text'))
    return { worker, rpc }
  }

  const inWorker =
    <Name extends keyof Engine>(name: Name) =>
    async (...given: Parameters<Engine[Name]>): Promise<Awaited<ReturnType<Engine[Name]>>> =>
      (await (await (running ??= start())).rpc.call(name, ...given)) as Awaited<ReturnType<Engine[Name]>>

  async function refresh(reportAll: boolean): Promise<void> {
    launch = undefined
    if (running) await inWorker('refresh')(await engineOptions(app, folder), reportAll)
    else await (running = start())
  }

  return {
    methods: {
      update(document) {
        texts.set(document.key, document.text)
        return inWorker('update')(document)
      },
      close(key) {
        texts.delete(key)
        return inWorker('close')(key)
      },
      refresh: ({ reportAll }) => refresh(reportAll),
      check: () => inWorker('check')(),
      complete: inWorker('complete'),
      explain: inWorker('explain'),
      signatures: inWorker('signatures'),
      definitions: inWorker('definitions'),
      highlights: inWorker('highlights'),
      references: inWorker('references'),
      rename: inWorker('rename'),
      outline: inWorker('outline'),
      folds: inWorker('folds'),
      links: inWorker('links'),
      symbols: () => inWorker('symbols')(),
      moduleMap: () => inWorker('moduleMap')(),
      async ignoredRules(change) {
        if (change) {
          if (folder === null) throw new TrefoilError('failed', 'Open a project to switch a rule off for it.')
          await setRuleIgnored(app, folder, change.rule, change.ignored)
          await refresh(false)
        }
        return readIgnoredRules(app, folder)
      },
      format: ({ key, text }) => formatter.format(key, text),
    },
    async dispose() {
      formatter.dispose()
      learner.dispose()
      await (await running)?.worker.terminate()
    },
  }
}
