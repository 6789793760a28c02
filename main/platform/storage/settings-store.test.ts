import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { DEFAULT_SETTINGS } from '@common/contract/settings'
import { scratch } from '../../../e2e/support/scratch'
import { Notices } from './notices'
import { SettingsStore } from './settings-store'

async function load(content: string | Buffer) {
  const home = scratch({ 'settings.json': content })
  const notices = new Notices()
  return { home, notices, store: await new SettingsStore(home, notices).load() }
}

test.each(['utf8', 'utf16le'] as const)('settings saved as %s with a BOM and CRLF load', async (encoding) => {
  const { store, notices } = await load(Buffer.from('\ufeff{\r\n"version": 1, "theme": "dark"\r\n}', encoding))
  expect([store.current, notices.take()]).toEqual([{ ...DEFAULT_SETTINGS, theme: 'dark' }, []])
})

test('a wrong value is reported, and it and unknown keys survive an update', async () => {
  const { home, store, notices } = await load('{ "tabSize": "four", "later": [1], "minimap": true }')
  expect(store.current).toEqual({ ...DEFAULT_SETTINGS, minimap: true })
  expect(notices.take()).toEqual([expect.stringContaining('“tabSize”')])
  await store.update({ theme: 'light' })
  expect(JSON.parse(readFileSync(join(home, 'settings.json'), 'utf8'))).toEqual({
    version: 1,
    tabSize: 'four',
    later: [1],
    minimap: true,
    theme: 'light',
  })
})

test('a wrong value is kept in a copy before it is replaced', async () => {
  const written = '{ "launch": { "threads": 4, "flags": ["--inline=no"] } }'
  const { home, store, notices } = await load(written)
  await store.update({ launch: { optimize: 1 } })
  expect(notices.take().at(-1)).toContain('is kept as')
  expect(readdirSync(home).map((name) => readFileSync(join(home, name), 'utf8'))).toEqual([
    expect.stringContaining('optimize'),
    written,
  ])
})

test('a file from a newer release is kept aside', async () => {
  const { home, notices } = await load('{ "version": 2 }')
  expect(notices.take()).toEqual([expect.stringContaining('from a newer Trefoil')])
  expect(readdirSync(home)).toEqual([expect.stringMatching(/^settings\.json\.damaged/)])
})
