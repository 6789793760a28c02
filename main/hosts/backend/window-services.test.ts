import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { contract } from '@common/contract'
import { DECLARATIONS } from '@common/contract/declarations'
import type { Declaration } from '@common/platform/contract/declaration'
import { liveServices } from '../../../e2e/support/live-julia'
import { disposeAll } from './backend'
import { createServices } from './window-services'

const declarations: readonly Declaration[] = DECLARATIONS
const namesIn = (part: keyof Declaration) => declarations.flatMap((each) => Object.keys(each[part] ?? {}))

test('a window has every declared service but the two that its host adds', async () => {
  const { app, folder } = await liveServices()
  const services = createServices({ app, folder, emitter: () => () => undefined })
  expect([...Object.keys(services), 'desktop', 'remote'].sort()).toEqual(Object.keys(contract).sort())
  await disposeAll(services)
})

test('a service still answers to its former name', async () => {
  const { call } = await liveServices()
  expect(await call('tests' as never, 'discover')).toEqual(await call('testing', 'discover'))
  await expect(call('testings' as never, 'discover')).rejects.toThrow('There is no method testings.discover.')
})

test.each(['services', 'settings', 'windowState'] as const)('no two features declare one name in their %s', (part) => {
  expect(namesIn(part)).toEqual([...new Set(namesIn(part))])
})

test('the manual lists every setting and stored file that is declared', () => {
  const manual = readFileSync('docs/configuration.md', 'utf8')
  const stored = declarations.flatMap((each) => Object.values(each.stored ?? {}))
  const names = [
    ...namesIn('settings').map((key) => `\`${key}\``),
    ...stored.map(({ name, version }) => (name.includes('.') ? `/${name}\`` : `${name}/v${version}/`)),
  ]
  expect(names.filter((name) => !manual.includes(name))).toEqual([])
})
