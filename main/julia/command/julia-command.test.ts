import { delimiter } from 'node:path'
import { expect, test } from 'vitest'
import { AS_IN_A_TERMINAL, juliaCommand, shownCommand, type JuliaOptions } from './julia-command'
import type { JuliaLaunch } from './plan'

const USER_ENV = { PATH: '/bin', JULIA_PROJECT: '@.', JULIA_LOAD_PATH: 'mine' }

const launchWith = (effective: JuliaLaunch['effective'] = {}) =>
  ({
    julia: { path: '/bin/julia', args: ['+lts'] },
    flags: ['--threads=2', '--sysimage=/a.so', '-O3', '-J/b.so', '-t4'],
    env: USER_ENV,
    variables: { A: 'b' },
    effective,
  }) as unknown as JuliaLaunch

test.each<[string, JuliaOptions, string]>([
  ['a job has no image and no startup.jl', {}, '--threads=2 -O3 -t4 --startup-file=no'],
  ['the user’s code has every flag', AS_IN_A_TERMINAL, '--threads=2 --sysimage=/a.so -O3 -J/b.so -t4'],
  ['Slurm’s has no threads', { ...AS_IN_A_TERMINAL, userFlags: 'but-threads' }, '--sysimage=/a.so -O3 -J/b.so'],
  [
    'flags come before the project, and arguments are never filtered',
    { userFlags: 'none', args: ['a.jl', '-J', '-t'], project: '/p', flags: ['-i'] },
    '--startup-file=no -i --project=/p a.jl -J -t',
  ],
])('%s', (_, options, expected) => {
  expect(juliaCommand(launchWith(), options)).toMatchObject({
    program: '/bin/julia',
    args: ['+lts', ...expected.split(' ')],
  })
})

test('settings that turn startup.jl off hold for the user’s code too', () => {
  expect(juliaCommand(launchWith({ startupFile: false }), AS_IN_A_TERMINAL).args.at(-1)).toBe('--startup-file=no')
})

test.each<[JuliaOptions, NodeJS.ProcessEnv]>([
  [AS_IN_A_TERMINAL, USER_ENV],
  [{ offline: false }, { PATH: '/bin', JULIA_LOAD_PATH: 'mine' }],
  [
    { loadPath: null, offline: true },
    { PATH: '/bin', JULIA_PKG_OFFLINE: 'true' },
  ],
  [
    { loadPath: ['a', ''], env: { PATH: undefined, CI: '1' } },
    { JULIA_LOAD_PATH: `a${delimiter}`, CI: '1' },
  ],
])('the options %j leave the variables %j', (options, expected) => {
  expect(juliaCommand(launchWith(), options).env).toEqual(expected)
})

test('the shown command, whose JSON is a REPL’s fingerprint, holds only what the settings set', () => {
  const launch = { ...launchWith({ modules: ['julia/1.10'] }), flags: [] }
  expect(JSON.stringify(shownCommand(launch, '/p'))).toBe(
    '{"program":"/bin/julia","args":["+lts","--project=/p"],"variables":{"A":"b"},"modules":["julia/1.10"]}',
  )
})
