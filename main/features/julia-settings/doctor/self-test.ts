// Tries each thing that Trefoil does with Julia, in a scratch REPL.
import { tools } from '@common/contract'
import type { DoctorReport } from '@common/features/julia-settings/contract'
import type { RunOutcome } from '@common/julia/contract/repl'
import { within } from '@common/platform/async'
import type { ToolDeclaration } from '@common/platform/contract/declaration'
import { Emitter } from '@common/platform/emitter'
import { messageOf } from '@common/platform/errors'
import { inspectingQuestions } from '@main/features/inspecting'
import { planLaunch } from '@main/julia/command/plan'
import { askSymbols } from '@main/julia/helper/messages'
import { outlineOf } from '@main/julia/helper/outline'
import type { JobHost } from '@main/julia/jobs/job'
import { ReplSession } from '@main/julia/session/session'
import type { ServiceContext } from '@main/julia/setup/context'
import { Holds } from '@main/platform/window/holds'

const TIMEOUT_MS = 60_000

export async function testBridge({ context, signal, output }: JobHost): Promise<DoctorReport['bridge']> {
  const events = new Emitter<{ name: string; payload: unknown }>()
  const emitter: ServiceContext['emitter'] = () => (name, payload) => events.emit({ name, payload })
  const session = new ReplSession({ ...context, emitter, holds: new Holds() }, 0, 'Self-test')
  const stop = (): void => void session.stop()
  signal.addEventListener('abort', stop)

  const run = (code: string, module = 'Main', name?: string): Promise<RunOutcome> =>
    session.run({
      ticket: '',
      code,
      path: null,
      title: 'self-test.jl',
      line: 7,
      module,
      scope: 'block',
      tool: name === undefined ? undefined : { name, note: name },
    })
  const gives = async (outcome: Promise<RunOutcome>, text: string): Promise<true | RunOutcome> => {
    const result = await outcome
    return (result.kind === 'value' && result.text === text) || result
  }
  const eventWith = (name: string, text: string): Promise<true> =>
    new Promise((resolve) =>
      events.on((event) => event.name === name && JSON.stringify(event.payload).includes(text) && resolve(true)),
    )
  /** Acts once the code has begun. The marker is put together by Julia, so that the echo does not match. */
  const during = (marker: string, code: string, act: () => void): Promise<RunOutcome> => {
    // The marker may arrive in pieces.
    let printed = ''
    const stopWatching = events.on(({ name, payload }) => {
      if (name !== 'output' || !(printed += (payload as { data: string }).data).includes(`${marker}!`)) return
      stopWatching()
      act()
    })
    return run(`println("${marker}", "!"); ${code}`)
  }
  const helper = context.app.helpers.of(() => planLaunch(context.app, context.folder))

  const mentions = async (answer: Promise<unknown>, text: string): Promise<unknown> =>
    JSON.stringify(await answer).includes(text) || answer
  const { VARIABLES, TABLE_CELLS, DOC_PAGE } = await inspectingQuestions()
  const inMain = (...steps: string[]) => ({ module_name: 'Main', steps })
  const area = { top: 0, height: 2, left: 0, width: 1 }
  const toolTrials = Object.entries<ToolDeclaration>(tools).flatMap(([name, { trial }]) =>
    trial ? [[trial.capability, () => mentions(run(trial.code, 'Main', name), trial.expected)] as const] : [],
  )

  /** Each gives true, or else what it found. */
  const checks: Record<string, () => Promise<unknown>> = {
    'Run code': () => gives(run('6 * 7'), '42'),
    'Set ans': () => gives(run('ans + 1'), '43'),
    'Soft scope': () => gives(run('total = 0\nfor k in 1:4\n total += k\nend\ntotal'), '10'),
    'Run in a module': () => run('module Inner end').then(() => gives(run('nameof(@__MODULE__)', 'Inner'), ':Inner')),
    'Trace an error': () =>
      run('error("test")').then(
        (result) => (result.kind === 'error' && result.frames.some(({ line }) => line === 7)) || result,
      ),
    'Read input': () =>
      gives(
        during('asking', 'readline()', () => session.write('kelp\r')),
        '"kelp"',
      ),
    Interrupt: () =>
      during('asleep', 'sleep(600)', () => session.interrupt(false)).then(
        (result) => result.kind === 'interrupted' || result,
      ),
    'Open files for @edit': () => Promise.all([eventWith('edit', 'int.jl'), run('@edit isodd(3)')]).then(() => true),
    'List loaded packages': () => session.loadedPackages().then((loaded) => Object.keys(loaded).length > 0 || loaded),
    'List variables': () =>
      run('v = [7, 8]').then(() =>
        mentions(session.ask('variables', VARIABLES, { path: inMain(), skipped: 0, count: 99 }), '[7, 8]'),
      ),
    'Read a table': () =>
      mentions(
        session.ask('table', TABLE_CELLS, { path: inMain('n:v'), arrangement: { filters: [] }, area }),
        '["7","8"]',
      ),
    'Catch a plot': () =>
      Promise.all([new Promise((resolve) => session.plotted.on(resolve)), run('HTML("<p>")')]).then(() => true),
    'Catch progress': () =>
      Promise.all([eventWith('progress', 'Half'), run('@info "Half" progress = 0.5; sleep(0.2)')]).then(() => true),
    'Read documentation': () => mentions(session.ask('page', DOC_PAGE, { context: 'Main', text: 'sin' }), 'radians'),
    ...Object.fromEntries(toolTrials),
    'Find blocks': () =>
      outlineOf('a\nmodule M\nb\nend', helper).then((found) => found[1]?.module?.body.length === 1 || found),
    'Read symbol tables': () =>
      askSymbols(helper, {}).then(({ names, texts }) => texts[names.indexOf('\\alpha')] === 'α'),
  }

  const results: DoctorReport['bridge'] = []
  try {
    await session.start(true)
    for (const [capability, check] of Object.entries(checks)) {
      signal.throwIfAborted()
      output(`[${results.length + 1}/${Object.keys(checks).length}] ${capability}\n`)
      const found = await within(TIMEOUT_MS, check().catch(messageOf))
      results.push({
        capability,
        ok: found === true,
        detail: found === true ? '' : (JSON.stringify(found) ?? 'No answer.').slice(0, 500),
      })
      // A check that hangs would hold up all the others.
      if (found === undefined) await session.start(true)
    }
  } finally {
    signal.removeEventListener('abort', stop)
    await session.stop()
  }
  return results
}
