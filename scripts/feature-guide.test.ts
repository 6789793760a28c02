import { readdirSync, readFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from './setup/shell.mjs'

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8').replaceAll('\r\n', '\n')

test('each excerpt in the guide to adding a feature is in the file that it names', () => {
  const guide = read('docs/adding-a-feature.md')
  const excerpts = [...guide.matchAll(/In `([^`]+)`:\n\n```\w+\n([^]+?)```/g)]
  expect(excerpts).toHaveLength(guide.match(/^```\w+$/gm)!.length)
  for (const [, path, excerpt] of excerpts) expect(read(path), path).toContain(excerpt)
})

test('outside its own folders, Timings is named only in one list on each side', () => {
  const naming = ['bridge/src', 'common', 'main', 'preload', 'renderer']
    .flatMap((side) =>
      readdirSync(join(ROOT, side), { recursive: true }).map((path) => `${side}/${path.replaceAll(sep, '/')}`),
    )
    .filter((path) => /(?<!\.test)\.(tsx?|jl|css)$/.test(path) && !path.includes('/features/timings/'))
    .filter((path) => /[Tt]imings|time_it|timeIt|time_block/.test(read(path)))
  expect(naming).toEqual(['common/features/index.ts', 'main/features/index.ts', 'renderer/features/index.ts'])
})
