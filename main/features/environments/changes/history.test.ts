import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { locate } from '@main/julia/project/locate'
import { Notices } from '@main/platform/storage/notices'
import { scratch } from '../../../../e2e/support/scratch'
import { filesOf } from './file-set'
import { History } from './history'
import { undoPointIn } from './undo'

async function setUp() {
  const [home, folder] = [scratch(), scratch({ 'Project.toml': '# old', 'Manifest.toml': '# old' })]
  const location = await locate(folder, '1.12.0')
  const history = History.of({ home, notices: new Notices() }, folder)
  await history.record(location, 'Seen')
  const contents = () => [location.projectFile, location.manifestFile].map((path) => readFileSync(path, 'utf8'))
  return { home, location, history, contents }
}

test('a write that fails at its second file puts the first back', async () => {
  const { location, history, contents } = await setUp()
  const before = await filesOf(location)
  // It reads as missing, and its folder cannot be made.
  const unwritable = join(location.projectFile, '..', 'Linked.toml')
  symlinkSync('dangling/Linked.toml', unwritable)
  symlinkSync('nowhere', join(unwritable, '..', 'dangling'))
  const after = new Map([...before, [location.projectFile, Buffer.from('# new')], [unwritable, Buffer.from('# new')]])
  await expect(history.write(location, before, after, { title: 'Change', command: null })).rejects.toThrow(
    'Could not write Linked.toml',
  )
  expect(contents()).toEqual(['# old', '# old'])
})

test.each([
  ['between its files is undone', '# new', '# old', ['# old', '# old']],
  ['after both files stands', '# new', '# new', ['# new', '# new']],
  ['and then edited by hand is left alone', '# mine', '# old', ['# mine', '# old']],
])('a write killed %s', async (_, project, manifest, expected) => {
  const { home, location, history, contents } = await setUp()
  const store = join(home, 'environments', readdirSync(join(home, 'environments'))[0])
  const hash = createHash('sha256').update('# new').digest('hex')
  const index = JSON.parse(readFileSync(join(store, 'history.json'), 'utf8'))
  writeFileSync(join(store, 'files', hash), '# new')
  writeFileSync(
    join(store, 'history.json'),
    JSON.stringify({ ...index, writing: { [location.projectFile]: hash, [location.manifestFile]: hash } }),
  )
  writeFileSync(location.projectFile, project)
  writeFileSync(location.manifestFile, manifest)
  await history.record(location, 'Seen again')
  expect(contents()).toEqual(expected)
})

test.each([
  ['A', null],
  ['A B C', 'B'],
  ['A B C <B', 'A'],
  ['A B C <B <A', null],
  ['A B C <B D', 'B'],
  ['A B C <B D <B', 'A'],
  ['A B C <B <C <B', 'A'],
  ['A B C <A', 'C'],
  ['A B A', 'B'],
])('after %s, where < marks a restore, an undo leads to %s', (states, expected) => {
  // As they are stored with no note of what was restored.
  const entries = states.split(' ').map((state) => ({
    id: state.replace('<', ''),
    title: state.startsWith('<') ? 'Restore' : 'Change',
    files: { manifest: state.replace('<', '') },
  }))
  expect(undoPointIn(entries)).toBe(expected)
})

test('a damaged copy is never restored, and does not stop the history', async () => {
  const { home, location, history } = await setUp()
  const files = join(home, 'environments', readdirSync(join(home, 'environments'))[0], 'files')
  for (const path of [location.projectFile, location.manifestFile]) writeFileSync(path, '# new')
  writeFileSync(join(files, readdirSync(files)[0]), '# ol')
  await history.record(location, 'Seen again')
  const [first, ...later] = await history.entries()
  expect(later).toHaveLength(1)
  await expect(history.filesAt(first.id, location, new Map())).rejects.toThrow('missing or damaged')
})
