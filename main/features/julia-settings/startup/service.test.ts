import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { nameFor } from '@main/platform/storage/home'
import { liveServices } from '../../../../e2e/support/live-julia'
import { writeAll } from '../../../../e2e/support/registry'

test('the oldest version can be restored, though keeping the present one pushes it out', async () => {
  const { call, home } = await liveServices()
  const path = join(home, 'config', 'startup.jl')
  const versions = Array.from({ length: 50 }, (_, at) => [`${at + 1}.jl`, `# ${at + 1}\n`])
  writeAll(join(home, 'startup', 'v1', nameFor(path)), Object.fromEntries(versions))
  writeAll(home, { 'config/startup.jl': '# present\n' })
  await call('startup', 'restore', 1)
  expect(readFileSync(path, 'utf8')).toBe('# 1\n')
})

test('a save that comes while a switch is being worked out is not overwritten', async () => {
  const { app, call, home } = await liveServices()
  writeAll(home, { 'config/startup.jl': 'x = 1\n' })
  const ask = app.helpers.ask.bind(app.helpers)
  vi.spyOn(app.helpers, 'ask').mockImplementation((...question) => {
    writeAll(home, { 'config/startup.jl': 'x = 2\n' })
    return ask(...question)
  })
  await expect(call('startup', 'change', { kind: 'package', name: 'Revise', scope: 'repl' })).rejects.toThrow(
    'left alone',
  )
  expect(readFileSync(join(home, 'config', 'startup.jl'), 'utf8')).toBe('x = 2\n')
}, 120_000)
