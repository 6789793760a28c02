// A REPL with no window, on a copy of the bridge. Vite loads this file, since it imports TypeScript.
import { readFileSync } from 'node:fs'
import { TABLE_CELLS, VARIABLES } from '@main/features/inspecting/values/questions'
import { headless } from '@main/hosts/backend/headless'
import { planLaunch } from '@main/julia/command/plan'
import { ReplSession } from '@main/julia/session/session'
import { Holds } from '@main/platform/window/holds'

function withApp({ resources, home }, work) {
  process.env.TREFOIL_HOME = home
  return headless(resources, work)
}

export const compileImage = (copy) =>
  withApp(copy, async (app) => app.images.noteStart(await planLaunch(app, copy.project), true))

const IS_COMPILED = 'nameof(parentmodule(typeof(last(Base.Multimedia.displays)))) === :TrefoilBridge'
const VALUES = `struct Point x::Float64; label::String end
table, wholes, names_, mixed, range_ = zeros(50, 3), [1, 2], ["a"], Any[1, :b], 1:3
point, named, lookup, pair, set = Point(1, "a"), (a = 1, b = 2.5), Dict("a" => 1), (1, "b"), Set([2.5]);`
const TABLE = {
  path: { module_name: 'Main', steps: ['n:table'] },
  arrangement: { filters: [] },
  area: { top: 0, height: 50, left: 0, width: 3 },
}

/** What Julia's first thread has used from its start to the first `'result'`, or on to its first `'views'`. */
export const cpuTimeUntil = (goal, copy) =>
  withApp(copy, async (app) => {
    // Or a session from source would have an image made for the next one.
    if (!copy.hasImage) await app.images.dispose()
    const session = new ReplSession({ app, folder: copy.project, emitter: () => () => {}, holds: new Holds() }, 0, '')
    const request = { ticket: '', path: null, title: 'bench.jl', line: 1, module: 'Main', scope: 'block' }
    async function run(code) {
      const outcome = await session.run({ ...request, code })
      if (outcome.kind !== 'value')
        throw new Error(`${copy.resources} gave ${JSON.stringify(outcome)}:\n${session.stream.replay()}`)
      return outcome.text
    }
    try {
      const pid = await run('Int(getpid())')
      if (goal === 'views') {
        await run(VALUES)
        await session.ask('variables', VARIABLES, { path: { module_name: 'Main', steps: [] }, skipped: 0, count: 200 })
        await session.ask('table', TABLE_CELLS, TABLE)
      }
      const nanoseconds = Number(readFileSync(`/proc/${pid}/schedstat`, 'utf8').split(' ')[0])
      if ((await run(IS_COMPILED)) !== String(Boolean(copy.hasImage)))
        throw new Error(`${copy.resources} did not load in the way that was to be measured.`)
      return nanoseconds / 1e6
    } finally {
      await session.close()
    }
  })
