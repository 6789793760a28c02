import { appendFileSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../../../../e2e/support/scratch'
import type { DescribedModules } from './messages'
import { isLearned, readLearned, storeLearned } from './store'

const place = { line: 2, label: 'f(x)' }
const facts = { kind: 'function', exported: true, owner: 'A' } as const
const modules: DescribedModules = [
  { title: 'A', names: [{ name: 'f', ...facts, places: [{ file: 'gen/f.jl', ...place }] }] },
]

async function storedPackage(home = 'dev/A', loadedAfter = Infinity) {
  const files = ['Project.toml', 'src/A.jl', 'src/data/names.txt', 'gen/f.jl', 'test/runtests.jl']
  const root = scratch(Object.fromEntries(files.map((file) => [`${home}/${file}`, ''])))
  const [folder, cache] = [join(root, home), join(root, 'cache')]
  const entry = join(folder, 'src', 'A.jl')
  const isStored = await storeLearned(cache, entry, { julia: '1.12', modules, loadedAfter })
  return { root, folder, cache, entry, isStored, read: () => readLearned(cache, entry) }
}

test('a description is read back, also through a link, and is for one version of Julia', async () => {
  const { root, folder, cache, entry } = await storedPackage()
  symlinkSync(folder, join(root, 'link'), 'junction')
  const f = { ...facts, places: [{ path: join(folder, 'gen', 'f.jl'), ...place }] }
  expect(await readLearned(cache, join(root, 'link/src/A.jl'))).toEqual(new Map([['A', new Map([['f', f]])]]))
  expect([await isLearned(cache, entry, '1.12'), await isLearned(cache, entry, '1.10')]).toEqual([true, false])
  expect(await readLearned(cache, join(root, 'missing.jl'))).toBeUndefined()
})

test.each([
  ['dev/A', 'src/A.jl', false],
  ['dev/A', 'src/new.jl', false],
  ['dev/A', 'src/data/names.txt', false],
  ['dev/A', 'gen/f.jl', false],
  ['dev/A', 'Project.toml', false],
  ['dev/A', 'test/runtests.jl', true],
  ['dev/A', 'src/A.jl.123.cov', true],
  ['packages/A/x1Y2z', 'src/A.jl', true],
  ['packages/A/x1Y2z', 'Project.toml', false],
])('in %s, after a change of %s, it still counts: %s', async (home, file, counts) => {
  const { folder, read } = await storedPackage(home)
  appendFileSync(join(folder, file), '#')
  expect((await read()) !== undefined).toBe(counts)
})

test('nothing is stored from a REPL that is older than an edit', async () => {
  const { isStored, read } = await storedPackage('dev/A', Date.now() - 60_000)
  expect([isStored, await read()]).toEqual([false, undefined])
})

test('a damaged or newer file is ignored', async () => {
  const { cache, read } = await storedPackage()
  const folder = join(cache, 'learned', 'v1')
  const file = join(folder, readdirSync(folder)[0])
  const good = readFileSync(file, 'utf8')
  for (const bad of [
    good.slice(0, -5),
    'null',
    good.replace('"version":1', '"version":2'),
    good.replace('true', '7'),
  ]) {
    writeFileSync(file, bad)
    expect(await read()).toBeUndefined()
  }
})
