import { existsSync, lstatSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../../../../e2e/support/scratch'
import { EnvironmentMirror } from './mirror'

test('a workspace’s copy reaches the real code, and no real manifest', async () => {
  const root = scratch({
    'w/Project.toml': 'root',
    'w/Manifest-v1.13.toml': 'other',
    'w/demo/Project.toml': 'member',
    'w/test/Project.toml': 'sibling',
    'Lib/src/Lib.jl': 'code',
  })
  const mirror = new EnvironmentMirror(join(scratch(), 'copy'))
  const manifest = join(root, 'w/Manifest.toml')
  await mirror.build(
    new Map([
      [join(root, 'w/Project.toml'), 'root'],
      [join(root, 'w/demo/Project.toml'), 'member'],
    ]),
    [join(root, 'w'), join(root, 'w/demo')],
    [],
  )
  const inCopy = (path: string) => join(mirror.pathOf(join(root, 'w/demo')), path)
  expect(
    ['../Project.toml', '../test/Project.toml', '../../Lib/src/Lib.jl'].map((path) =>
      readFileSync(inCopy(path), 'utf8'),
    ),
  ).toEqual(['root', 'sibling', 'code'])
  expect([lstatSync(inCopy('../Project.toml')).isFile(), existsSync(inCopy('../Manifest-v1.13.toml'))]).toEqual([
    true,
    false,
  ])

  writeFileSync(
    mirror.pathOf(manifest),
    `path = "demo"\npath = "${mirror.pathOf(join(root, 'Lib'))}"\nrepo-url = "https://example.org/a"\n`,
  )
  expect(await mirror.read(manifest)).toBe(
    `path = "demo"\npath = "${join(root, 'Lib')}"\nrepo-url = "https://example.org/a"\n`,
  )
  expect(existsSync(manifest)).toBe(false)
})
