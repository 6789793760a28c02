import { randomBytes } from 'node:crypto'
import { linkSync, readdirSync, readFileSync, statSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { withoutStep } from '@common/features/files/undo'
import { MAX_UNDOABLE_CHANGES, MAX_VERSIONS_OF_FILE } from '@common/platform/limits'
import { Notices } from '@main/platform/storage/notices'
import { Versions } from '@main/platform/storage/versions'
import { liveServices } from '../../../../e2e/support/live-julia'
import { scratch } from '../../../../e2e/support/scratch'
import { Changes } from './changes'

const format = { encoding: 'utf-8', bom: false, eol: '\n' }

async function project(files: Record<string, string>) {
  const { call, folder, home, app } = await liveServices({ folder: scratch(files), isCompiled: false })
  const at = (name: string) => join(folder, name)
  async function texts(name: string) {
    const versions = await call('timeline', 'versions', at(name))
    return Promise.all(versions.map(({ id }) => call('timeline', 'read', { path: at(name), id })))
  }
  const save = (name: string, text: string) => call('files', 'save', { path: at(name), text, format })
  return { call, home, app, at, texts, save }
}

test('a file keeps its latest versions, each once', async () => {
  const { save, texts } = await project({ 'a.jl': '0' })
  for (let count = 1; count <= MAX_VERSIONS_OF_FILE + 5; count++)
    for (const text of [`${count}`, `${count}`]) await save('a.jl', text)
  const kept = await texts('a.jl')
  expect([kept.length, kept[0], kept.at(-1)]).toEqual([MAX_VERSIONS_OF_FILE, '55', '6'])
})

test('a file has one timeline under any link, which follows its folder and ignores a link’s own move', async () => {
  const { call, at, save, texts } = await project({ 'src/a.jl': 'first' })
  symlinkSync('src/a.jl', at('link.jl'))
  await save('link.jl', 'second')
  await call('files', 'move', { from: at('link.jl'), to: at('other.jl') })
  expect(await texts('src/a.jl')).toEqual(['first'])
  await call('files', 'move', { from: at('src'), to: at('lib') })
  expect([await texts('lib/a.jl'), await texts('src/a.jl')]).toEqual([['first'], []])
})

test('a save goes through where no version can be kept, and that is said', async () => {
  const { home, app, at, save } = await project({ 'a.jl': 'first' })
  writeFileSync(join(home, 'timeline'), '')
  await save('a.jl', 'second')
  expect(readFileSync(at('a.jl'), 'utf8')).toBe('second')
  expect(app.notices.take()).toEqual([expect.stringContaining('Earlier versions of a.jl are not being kept')])
})

test('a move is refused onto a hard link of another case, and into itself through a link', async () => {
  const { call, at } = await project({ 'a.jl': 'text', 'src/b.jl': '' })
  linkSync(at('a.jl'), at('A.jl'))
  symlinkSync('src', at('link'))
  await expect(call('files', 'move', { from: at('a.jl'), to: at('A.jl') })).rejects.toThrow('already exists')
  await expect(call('files', 'move', { from: at('src'), to: at('link/in/src') })).rejects.toThrow('into itself')
  expect(readdirSync(at('src'))).toEqual(['b.jl'])
})

test.each([
  [{ bytes: 3500, versions: 100 }, ['c', 'd', 'e']],
  [{ bytes: 1e6, versions: 2 }, ['d', 'e']],
])('past the cap %j the oldest versions of any file go', async (cap, left) => {
  const [home, folder] = [scratch(), scratch()]
  for (const name of 'abcde') {
    // Each launch weighs the store once.
    const versions = new Versions(home, new Notices(), cap)
    await versions.keep(join(folder, name), 'save', randomBytes(1000))
    await versions.settled()
    const kept = Date.now()
    await expect.poll(() => Date.now()).toBeGreaterThan(kept)
  }
  expect((await new Versions(home, new Notices()).paths()).sort()).toEqual(left.map((name) => join(folder, name)))
})

test('the record of a change outlasts being cut off, and only the latest records stay', async () => {
  const folder = scratch()
  const changes = new Changes(folder)
  const step = (path: string) => ({ path, before: null, after: randomBytes(500).toString('hex') })
  for (let time = 1; time <= MAX_UNDOABLE_CHANGES + 2; time++) await changes.noteStep(`${time}-x`, 'Title', step('/a'))
  await changes.noteStep('22-x', 'Title', step('/b'))
  const file = join(folder, '22-x.jsonl.gz')
  truncateSync(file, statSync(file).size - 100)
  expect(await changes.read()).toMatchObject({ id: '22-x', steps: [{ path: '/a' }] })
  expect([readdirSync(folder).length, await changes.read('2-x')]).toEqual([MAX_UNDOABLE_CHANGES, null])
})

test('undoing a step keeps every later edit, or refuses', () => {
  const line = fc.record({ isChanged: fc.boolean(), later: fc.constantFrom('', '', '', '', 'added', 'edited') })
  const outcomes = new Set<boolean>()
  fc.assert(
    fc.property(fc.array(line, { minLength: 1, maxLength: 14 }), (lines) => {
      const textOf = (hasStep: boolean, hasLater: boolean) =>
        lines
          .map(({ isChanged, later }, index) => {
            const own = `${hasStep && isChanged && index % 3 === 0 ? 'new' : 'old'} ${index}`
            return `${own}${hasLater && later ? { added: '\nadded', edited: ' edited' }[later] : ''}\n`
          })
          .join('')
      const undone = withoutStep(textOf(true, true), {
        path: '/a',
        before: textOf(false, false),
        after: textOf(true, false),
      })
      outcomes.add(undone === undefined)
      if (undone !== undefined) expect(undone).toBe(textOf(false, true))
    }),
  )
  expect(outcomes.size).toBe(2)
})

test('a step is not undone in a copy of its lines', () => {
  const block = (name: string) => `a\nb\n${name}\nc\nd\n`
  expect(withoutStep(block('new').repeat(2), { path: '/a', before: block('old'), after: block('new') })).toBeUndefined()
})
