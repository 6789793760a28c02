import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { MAX_PARSED_LENGTH } from '@common/platform/limits'
import { Notices } from '@main/platform/storage/notices'
import { scratch } from '../../../e2e/support/scratch'
import { readIgnoredRules, readProjectSettings, setRuleIgnored, updateProjectSettings } from './project-settings'
import { usableSettings } from './settings-keys'

const LAUNCH = { threads: '2', optimize: 1, startupFile: false, flags: ['-q'], variables: { A: 'a' }, loadPath: ['@'] }

function projectWith(settings: object | string | Buffer, files = {}) {
  const content = typeof settings === 'string' || Buffer.isBuffer(settings) ? settings : JSON.stringify(settings)
  const folder = scratch({ '.trefoil/settings.json': content, ...files })
  return { folder, place: { home: scratch(), notices: new Notices() } }
}

test('whatever one key holds, the others stand, and it is either used or named', () => {
  const property = fc.property(fc.constantFrom(...Object.keys(LAUNCH), 'thread'), fc.jsonValue(), (key, value) => {
    const { launch, ignoredRules, faults } = usableSettings({
      launch: { ...LAUNCH, [key]: value },
      check: { ignore: ['a'] },
    })
    expect([{ ...launch, [key]: null }, ignoredRules]).toEqual([{ ...LAUNCH, [key]: null }, ['a']])
    expect(key in launch || faults.some((fault) => fault.includes(`launch.${key}`))).toBe(true)
  })
  fc.assert(property)
})

test('numbers are taken for threads and variables, and a change keeps what is passed over', async () => {
  const launch = { threads: 4, optimize: 'high', variables: { N: 8, BAD: [] } }
  const { folder, place } = projectWith({ launch, check: { ignore: ['a', 7] } })
  const { written, damage } = await readProjectSettings(place, folder)
  expect([written, await readIgnoredRules(place, folder)]).toEqual([{ threads: '4', variables: { N: '8' } }, ['a']])
  expect(damage).toMatch(/“launch.optimize” must be a number from 0 to 3; “launch.variables.BAD” .*; “check.ignore”/)
  await updateProjectSettings(place, folder, (old) => ({ ...old, projectOnly: true }))
  await setRuleIgnored(place, folder, 'b', true)
  expect(JSON.parse(readFileSync(join(folder, '.trefoil/settings.json'), 'utf8'))).toMatchObject({
    launch: { ...launch, projectOnly: true },
    check: { ignore: [7, 'a', 'b'] },
  })
  expect((await readProjectSettings(place, folder)).pending?.settings).toEqual({ variables: { N: '8' } })
})

test('a file with a comment, a trailing comma and a legacy code page is read, and a change keeps the comment', async () => {
  const text = '{\n  // Ours.\n  "launch": { "threads": 4, "variables": { "WHO": "André Müller" }, },\n}\n'
  const { folder, place } = projectWith(Buffer.from(text, 'latin1'))
  await setRuleIgnored(place, folder, 'a', true)
  const { written, damage } = await readProjectSettings(place, folder)
  expect([written, damage]).toEqual([{ threads: '4', variables: { WHO: 'André Müller' } }, undefined])
  expect(readFileSync(join(folder, '.trefoil/settings.json'), 'utf8')).toContain('// Ours.')
})

const check = (...args: string[]) =>
  spawnSync(process.execPath, ['bin/trefoil.mjs', 'check', ...args], {
    encoding: 'utf8',
    env: { ...process.env, TREFOIL_HOME: scratch() },
  })

test('trefoil check keeps to the ignored rules beside a wrong key, and names it', () => {
  const settings = { launch: { threads: 4, optimize: 9 }, check: { ignore: ['syntax'] } }
  expect(check(projectWith(settings, { 'a.jl': 'f(,)\n' }).folder)).toMatchObject({
    status: 0,
    stdout: 'No problems in 1 file.\n',
    stderr: expect.stringContaining('“launch.optimize” must be'),
  })
}, 60_000)

test.each([
  ['too large', 'x = 1\n'.repeat(MAX_PARSED_LENGTH / 5)],
  ['binary', Buffer.alloc(4096).fill('\0\0\0\x01\x02')],
])(
  'trefoil check exits with 1 for a file that is %s',
  (_, content) => {
    const { status, stdout } = check(scratch({ 'a.jl': content, 'b.jl': 'x = 1\n' }), '--json')
    expect(status).toBe(1)
    expect(JSON.parse(stdout)).toMatchObject({ failures: [expect.stringContaining('a.jl was not checked')] })
  },
  60_000,
)
