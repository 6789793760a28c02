import { once } from 'node:events'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../../../e2e/support/scratch'
import { ProgramFailure, runProgram, startProgram, type ProgramCall } from './program'
import { runUnseen } from './terminal-process'

const FOREVER = 'setInterval(() => {}, 1000)'

const node = (code: string, ...args: string[]): ProgramCall => ({
  program: process.execPath,
  args: ['-e', code, '--', ...args],
  cwd: scratch(),
  env: process.env,
})

async function failureOf(running: Promise<unknown>): Promise<ProgramFailure> {
  const error = await running.catch((thrown: unknown) => thrown)
  expect(error).toBeInstanceOf(ProgramFailure)
  return error as ProgramFailure
}

test('a program gets its arguments and its input as they are', async () => {
  const echo = node('process.stdout.write(process.argv[1] + fs.readFileSync(0))', '$(a) "b" *')
  expect((await runProgram(echo, { input: ' é' })).toString()).toBe('$(a) "b" * é')
})

test('a failure holds the exit code and both outputs, even with input left unread', async () => {
  const failing = node('fs.writeSync(1, "out"); fs.writeSync(2, "err"); process.exit(3)')
  const { ending } = await failureOf(runProgram(failing, { input: 'x'.repeat(2 ** 22) }))
  expect(ending).toEqual({ exitCode: 3, timedOut: false, stdout: 'out', stderr: 'err' })
})

test('a time limit, an output limit, a cancel and a missing program are told apart', async () => {
  expect((await failureOf(runProgram(node(FOREVER), { timeoutMs: 1 }))).ending.timedOut).toBe(true)
  const others = await Promise.all(
    [
      runProgram(node(`console.log("x".repeat(100)); ${FOREVER}`), { maxOutputBytes: 10 }),
      runProgram(node(FOREVER), { signal: AbortSignal.abort() }),
      runProgram({ ...node(''), program: join(scratch(), 'absent') }, {}),
    ].map(failureOf),
  )
  expect(others.map(({ message }) => /maxBuffer|aborted|ENOENT/.exec(message)?.[0])).toEqual([
    'maxBuffer',
    'aborted',
    'ENOENT',
  ])
  for (const { ending } of others) expect(ending).toMatchObject({ exitCode: null, timedOut: false })
})

test('a program on pipes answers, and ends when it is cancelled', async () => {
  const stop = new AbortController()
  const child = startProgram(node('process.stdin.pipe(process.stdout)'), { signal: stop.signal })
  child.stdin.write('asked')
  expect(String(await once(child.stdout, 'data'))).toBe('asked')
  const ended = new Promise((resolve) => child.on('error', () => undefined).on('close', (_, signal) => resolve(signal)))
  stop.abort()
  expect(await ended).toBe('SIGTERM')
})

test.each(['before it starts', 'while it runs'])(
  'a program on an unseen terminal is killed by a cancel %s',
  async (when) => {
    const stop = new AbortController()
    if (when === 'before it starts') stop.abort()
    const exit = await runUnseen(node(`console.log("ready"); ${FOREVER}`), {
      signal: stop.signal,
      onOutput: () => stop.abort(),
    })
    expect(exit.signal || exit.exitCode).toBeTruthy()
  },
)
