import { execFileSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  linkSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { slugOf } from '@main/features/environments/reading/slug'
import { logUsage } from '@main/features/environments/reading/usage-log'
import { runJulia } from '../../../../e2e/support/julia'
import { depotPath } from '../../../../e2e/support/julia-version'
import { addEmptyRegistry, uuidOf } from '../../../../e2e/support/registry'
import { scratch } from '../../../../e2e/support/scratch'
import { copyDepot, deleteCopied } from './move'
import { measureDepot } from './usage'

const FILES = {
  'old/packages/A/x/a.jl': 'aaaa',
  'old/artifacts/1/big': 'b'.repeat(100),
  'old/dev/Mine/m.jl': 'm',
  'old/juliaup/j': 'j',
  'old/logs/h': 'h',
}
const hostWith = (output = (_: string) => void _, controller = new AbortController()) => ({
  signal: controller.signal,
  output,
})
const listing = (folder: string) => readdirSync(folder, { recursive: true }).sort()

test('bytes and files are counted by kind, and links are not followed', async () => {
  const old = join(scratch(FILES), 'old')
  symlinkSync('..', join(old, 'dev', 'loop'))
  const { parts, largest } = await measureDepot(old, hostWith())
  expect(parts.slice(0, 2)).toEqual([
    { name: 'packages', bytes: 4, files: 4 },
    { name: 'artifacts', bytes: 100, files: 3 },
  ])
  expect(largest[0]).toEqual({ name: 'artifacts/1', bytes: 100, files: 2 })
})

test('deleting takes only what the copy holds unchanged, and never juliaup or developed packages', async () => {
  const root = scratch(FILES)
  const [old, fresh] = [join(root, 'old'), join(root, 'scratch', 'new')]
  symlinkSync('big', join(old, 'artifacts/1/link'))
  await copyDepot(old, fresh, hostWith())
  expect(readlinkSync(join(fresh, 'artifacts/1/link'))).toBe('big')
  writeFileSync(join(old, 'logs/h'), 'written since')
  expect(await deleteCopied(old, fresh, hostWith())).toEqual(['dev', 'juliaup', 'logs'])
  expect(readFileSync(join(fresh, 'packages/A/x/a.jl'), 'utf8')).toBe('aaaa')
})

test.each(['cancelled', 'changed'])(
  'a move that is %s before its check leaves the depot whole and no copy',
  async (how) => {
    const root = scratch(FILES)
    const before = listing(root)
    const controller = new AbortController()
    const interfere = (text: string) =>
      text.startsWith('Verifying the copy') &&
      (how === 'cancelled' ? controller.abort() : writeFileSync(join(root, 'old/logs/h'), 'new'))
    await expect(copyDepot(join(root, 'old'), join(root, 'new'), hostWith(interfere, controller))).rejects.toThrow(
      how === 'changed' ? 'changed while' : 'abort',
    )
    expect(listing(root)).toEqual(before)
  },
)

test.each([
  ['old/inner', 'inside the depot'],
  ['other', 'not empty'],
])('moving to %s is refused', async (place, message) => {
  const root = scratch({ ...FILES, 'other/kept': '' })
  await expect(copyDepot(join(root, 'old'), join(root, place), hostWith())).rejects.toThrow(message)
})

async function moved(files: Record<string, string> = {}, links: Record<string, string> = {}) {
  const root = scratch({ ...FILES, ...files })
  const [old, fresh] = [join(root, 'old'), join(root, 'scratch', 'deep', 'new')]
  for (const [name, text] of Object.entries(links)) symlinkSync(text.replace('ROOT', root), join(root, name))
  const copied = await copyDepot(old, fresh, hostWith())
  return { root, old, fresh, copied }
}
function replace(path: string, make: (path: string) => void) {
  rmSync(path, { recursive: true })
  make(path)
}
const linkTo = (target: string) => (path: string) => symlinkSync(target, path)
const textAt = (...path: string[]) => readFileSync(join(...path), 'utf8')
type Places = Awaited<ReturnType<typeof moved>>

test.each<[string, (places: Places) => void, string]>([
  ['the old folder is a link to the new', ({ old, fresh }) => replace(old, linkTo(fresh)), 'same folder'],
  ['the new folder is a link to the old', ({ old, fresh }) => replace(fresh, linkTo(old)), 'same folder'],
  ['the old leads into the new', ({ old, fresh }) => replace(old, linkTo(join(fresh, 'packages'))), 'inside the other'],
  [
    'a linked parent puts the new inside the old',
    ({ root, old }) => {
      renameSync(join(root, 'scratch'), join(old, 'scratch'))
      symlinkSync(join(old, 'scratch'), join(root, 'scratch'))
    },
    'inside the other',
  ],
  ['the new is gone', ({ fresh }) => rmSync(fresh, { recursive: true }), 'is not there'],
  [
    'the old leads to another depot with the same files',
    ({ root, old }) => {
      cpSync(old, join(root, 'third'), { recursive: true })
      replace(old, linkTo(join(root, 'third')))
    },
    'no longer the folder that was copied',
  ],
  ['the new has a link to the old', ({ old, fresh }) => symlinkSync(old, join(fresh, 'before')), 'still in use'],
])('nothing is deleted where %s', async (_, rearrange, message) => {
  const places = await moved()
  const { root, old, fresh, copied } = places
  rearrange(places)
  const count = () => execFileSync('find', [root], { encoding: 'utf8' })
  const before = count()
  await expect(deleteCopied(old, fresh, hostWith(), { copied })).rejects.toThrow(message)
  expect(count()).toBe(before)
})

test('whatever is replaced by a link or a hard link, or damaged, no content is lost and the copy reads as before', async () => {
  const files = Object.keys(FILES).map((name) => name.slice('old/'.length))
  const entry = fc.constantFrom('packages', 'packages/A/x', 'packages/A/x/a.jl', 'artifacts/1', 'logs/h', 'logs')
  const step = fc.tuple(entry, fc.constantFrom('old to new', 'new to old', 'hard link', 'damage', 'via outside'))
  const read = (depot: string) => files.map((name) => (existsSync(join(depot, name)) ? textAt(depot, name) : undefined))
  const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 3 }), async (steps) => {
    const { root, old, fresh } = await moved()
    for (const [index, [name, how]] of steps.entries()) {
      const [original, copy] = [join(old, name), join(fresh, name)]
      if (![original, copy].every((path) => existsSync(path) && realpathSync(path) === path)) continue
      if (how === 'old to new') replace(original, linkTo(copy))
      else if (how === 'new to old') replace(copy, linkTo(original))
      else if (how === 'via outside') {
        symlinkSync(original, join(root, `hop${index}`))
        replace(copy, linkTo(join(root, `hop${index}`)))
      } else if (!statSync(original).isFile()) rmSync(copy, { recursive: true })
      else replace(copy, (path) => (how === 'damage' ? writeFileSync(path, '?') : linkSync(original, path)))
    }
    const [inOld, inNew] = [read(old), read(fresh)]
    await deleteCopied(old, fresh, hostWith())
    expect(read(fresh)).toEqual(inNew)
    expect(read(old).map((text, at) => text ?? (inOld[at] && inNew[at]))).toEqual(inOld)
  })
  await fc.assert(property, { numRuns: 80 })
}, 60_000)

test('a hard link of its copy, and a folder that is in use, stay', async () => {
  const { old, fresh } = await moved()
  replace(join(fresh, 'logs/h'), (path) => linkSync(join(old, 'logs/h'), path))
  const inUse = [join(old, 'artifacts/1')]
  expect(await deleteCopied(old, fresh, hostWith(), { inUse })).toEqual(['artifacts', 'dev', 'juliaup', 'logs'])
})

test('every link leads to the same content after the move, and after the old depot has gone', async () => {
  const links = {
    'old/config/startup.jl': '../../dotfiles/startup.jl',
    'old/config/folder': '../../dotfiles/sub',
    'old/config/through': 'folder/../startup.jl',
    'old/config/back': '../../old/logs/h',
    'old/config/absolute': 'ROOT/old/logs/h',
    'old/config/absolute-through': 'ROOT/old/config/folder/s',
    'old/config/outside': 'ROOT/dotfiles/startup.jl',
    'old/config/julia': '../juliaup/j',
    'dotfiles/hop': '../old/config/mine',
    'old/config/out-and-in': '../../dotfiles/hop',
    'old/config/dangling': '../../nowhere/x',
  }
  const files = { 'dotfiles/startup.jl': 'start', 'dotfiles/sub/s': 's', 'old/config/mine': 'mine' }
  const { root, old, fresh } = await moved(files, links)
  expect(await deleteCopied(old, fresh, hostWith())).toEqual(['config', 'dev', 'juliaup'])
  expect(readdirSync(join(old, 'config'))).toEqual(['mine'])
  const names = 'startup.jl folder/s through back absolute absolute-through outside julia out-and-in'.split(' ')
  expect(names.map((name) => textAt(fresh, 'config', name)).join(' ')).toBe('start s start h h s start j mine')
  expect(readlinkSync(join(fresh, 'config/dangling'))).toBe(join(root, 'nowhere/x'))
})

test('verifying notices a link whose copy dangles', async () => {
  const root = scratch({ ...FILES, 'startup.jl': '' })
  symlinkSync('../startup.jl', join(root, 'old/startup.jl'))
  const spoil = (text: string) =>
    text.startsWith('Verifying the copy') &&
    replace(join(root, 'far/new.trefoil-partial/startup.jl'), linkTo('../startup.jl'))
  await expect(copyDepot(join(root, 'old'), join(root, 'far/new'), hostWith(spoil))).rejects.toThrow('lead nowhere')
})

test('a folder that only has the name of an unfinished copy is left alone, and a real one is replaced', async () => {
  const root = scratch({ ...FILES, 'a.trefoil-partial/mine': 'mine', 'b.trefoil-partial/.trefoil-unfinished-copy': '' })
  await expect(copyDepot(join(root, 'old'), join(root, 'a'), hostWith())).rejects.toThrow('already taken')
  await copyDepot(join(root, 'old'), join(root, 'b'), hostWith())
  expect(readdirSync(root)).toEqual(['a.trefoil-partial', 'b', 'old'])
  expect(readdirSync(join(root, 'b'))).toEqual(['artifacts', 'dev', 'logs', 'packages'])
})

test('a shared environment still loads what it develops, and Pkg’s garbage collector still keeps what it needs', async () => {
  const [uuid, hash] = [uuidOf('Units'), 'a'.repeat(40)]
  const units = `packages/Units/${slugOf(uuid, hash)}`
  const root = scratch({
    [`old/${units}/src/Units.jl`]: 'module Units end',
    'old/packages/Unused/aaaaa/src/Unused.jl': '',
    'old/environments/lab/Project.toml': `[deps]\nOwn = "${uuidOf('Own')}"\nUnits = "${uuid}"\n`,
    'old/environments/lab/Manifest.toml': `[[Own]]\npath = "../../../Own"\nuuid = "${uuidOf('Own')}"\n[[Units]]\ngit-tree-sha1 = "${hash}"\nuuid = "${uuid}"\n`,
    'Own/src/Own.jl': 'module Own end',
  })
  const [old, fresh] = [join(root, 'old'), join(root, 'scratch', 'new')]
  addEmptyRegistry(old)
  await logUsage(old, [join(old, 'environments/lab/Manifest.toml')])
  await copyDepot(old, fresh, hostWith())
  expect(await deleteCopied(old, fresh, hostWith())).toEqual([])
  const code =
    'using Pkg, Dates; Pkg.gc(collect_delay = Day(0)); push!(LOAD_PATH, "@lab"); using Own, Units; print("loaded")'
  expect(runJulia(code, { env: { JULIA_DEPOT_PATH: depotPath(fresh) } })).toMatch(/loaded$/)
  expect(existsSync(join(fresh, 'packages/Unused/aaaaa'))).toBe(false)
}, 120_000)
