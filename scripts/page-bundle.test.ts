import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'

const scriptsWithZod = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (name) => name.endsWith('.js') && readFileSync(join(folder, name), 'utf8').includes('$ZodError'),
  )

// ESLint sees only direct imports. What a feature's index offers beside its schemas relies on tree shaking.
test('zod is built into the services, and not into the page', () => {
  expect(scriptsWithZod('out/main')).not.toEqual([])
  expect(scriptsWithZod('out/renderer')).toEqual([])
})
