import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { onTestFailed, vi } from 'vitest'
import { liveJulia } from './live-julia'

const PATIENCE_MS = 40_000

/** A real REPL and these files. A breakpoint is named by the comment at the end of its line, as in `x = 1 # here`. */
export async function liveDebugger(files: Record<string, string>) {
  const julia = await liveJulia()
  onTestFailed(() => console.error(julia.output().slice(-4000)))
  const path = (name: string) => join(julia.folder, name)
  function write(name: string, text: string) {
    files[name] = text
    mkdirSync(dirname(path(name)), { recursive: true })
    writeFileSync(path(name), text)
  }
  for (const [name, text] of Object.entries(files)) write(name, text)
  /** The REPL of the latest program, or else the first. */
  const id = () => julia.events.findLast(({ name }) => name === 'opened')?.payload.id ?? julia.id
  const info = () =>
    julia.events.findLast(({ name, payload }) => name === 'changed' && 'launch' in payload && payload.id === id())
      ?.payload
  const ask = (method: string, input = {}, service = 'inspecting') =>
    julia.ask(method, { repl: id(), ...input }, service)

  function placeOf(mark: string) {
    for (const [name, text] of Object.entries(files)) {
      const index = text.split('\n').findIndex((line) => line.endsWith(`# ${mark}`))
      if (index >= 0) return { path: path(name), line: index + 1 }
    }
    throw new Error(`No line is marked “${mark}”.`)
  }
  const markAt = ({ path: file, line }) =>
    /# (\w+)$/.exec(files[file.slice(julia.folder.length + 1)]?.split('\n')[line - 1] ?? '')?.[1] ?? line

  let marks: string[] = []
  function breakAt(wanted: Record<string, object> | string[], stopsOnErrors = false) {
    const entries = Array.isArray(wanted) ? wanted.map((mark) => [mark, {}] as const) : Object.entries(wanted)
    marks = entries.map(([mark]) => mark)
    const all = entries.map(([mark, settings], id) => ({ id, ...placeOf(mark), ...settings }))
    const given = [...new Set(all.map((each) => each.path))].map((file) => ({
      path: file,
      breakpoints: all.filter((each) => each.path === file),
    }))
    return julia.call('debugging', 'setBreakpoints', { files: given, stopsOnErrors })
  }

  const rows = async (root: string) =>
    (await ask('variables', { place: { module: root, steps: [] }, skip: 0, count: 99 })).rows
  const locals = async (frame = 0) =>
    Object.fromEntries((await rows(`#frame ${frame}`)).map(({ name, value }) => [name, value]))

  /** Where the code is after `action`: its stop, or null once it has ended. */
  async function after(action: () => unknown) {
    await vi.waitUntil(() => info()?.state === 'idle', PATIENCE_MS)
    const { commands } = info()
    void action()
    const hasSettled = ({ state, commands: now, queued, isProgram, suspended } = info()) =>
      state === 'exited' || (state === 'idle' && now > commands && queued === 0 && (!isProgram || suspended))
    await vi.waitUntil(() => hasSettled(), PATIENCE_MS)
    return info().suspended ? stopNow() : null
  }

  async function stopNow() {
    const stop = await ask('stop', {}, 'debugging')
    const stack = stop.frames.map((frame) => `${frame.name} ${markAt(frame)}`)
    return { ...stop, stack, at: markAt(stop.frames[0]), locals: await locals() }
  }

  let outcome: Promise<{ kind: string; text?: string; message?: string }>
  const runFile = (name: string) =>
    julia.call('repl', 'run', {
      id: julia.id,
      request: { ticket: '', code: files[name], path: path(name), title: '', line: 1, module: 'Main', scope: 'file' },
    })
  return {
    ...julia,
    ...{ path, write, info, breakAt, locals, rows, after, runFile },
    start: (code: string) => after(() => (outcome = code in files ? runFile(code) : julia.run(code))),
    go: (how = 'continue') => after(() => julia.call('repl', 'resume', { id: id(), how })),
    /** The first stop of a script or of tests that start in a REPL of their own. */
    async startProgram(service: string, input: object) {
      outcome = julia.call(service, 'debug', input)
      await vi.waitUntil(() => info()?.isProgram && info().suspended && info().state === 'idle', 4 * PATIENCE_MS)
      return stopNow()
    },
    /** Of what `start` began. */
    outcome: () => outcome,
    problems: async () =>
      Object.fromEntries(
        (await julia.ask('problems', { revision: 0 }, 'debugging')).map(({ id, problem }) => [marks[id], problem]),
      ),
  }
}
