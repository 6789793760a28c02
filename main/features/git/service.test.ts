import { existsSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { liveServices } from '../../../e2e/support/live-julia'
import { git, uuidOf, writeAll } from '../../../e2e/support/registry'
import { scratch } from '../../../e2e/support/scratch'

async function repository(files: Record<string, string>) {
  const live = await liveServices()
  writeAll(live.folder, files)
  const run = (...args: string[]) => git(live.folder, ...args)
  run('init')
  run('config', 'user.name', 'Test')
  run('config', 'user.email', 'test@example.org')
  run('add', '.')
  run('commit', '-m', 'First')
  const changes = async () =>
    (await live.call('git', 'status')).changes.map(
      ({ path, staged = '.', unstaged = '.' }: Record<string, string>) =>
        `${staged}${unstaged} ${path.slice(live.folder.length + 1)}`,
    )
  return { ...live, run, changes, path: (name: string) => join(live.folder, name) }
}

test('looking at a repository runs nothing from its configuration', async () => {
  const repo = await repository({ 'a.jl': '1\n', '.gitattributes': '*.jl filter=Evil.x diff=evil\n' })
  const marker = join(repo.home, 'ran')
  const touch = `touch '${marker}'; cat`
  for (const key of [
    'core.fsmonitor',
    'filter.Evil.x.clean',
    'filter.Evil.x.process',
    'diff.evil.textconv',
    'diff.external',
    'core.pager',
  ])
    repo.run('config', key, key.endsWith('clean') ? touch : `touch '${marker}'; false`)
  writeAll(repo.folder, { 'a.jl': '2\n' })
  utimesSync(repo.path('a.jl'), 1, 1)

  expect(await repo.changes()).toEqual(['.M a.jl'])
  expect(await repo.call('git', 'stagedText', repo.path('a.jl'))).toBe('1\n')
  expect(await repo.call('git', 'diff', { path: repo.path('a.jl'), staged: false })).toEqual({
    before: '1\n',
    after: '2\n',
  })
  await repo.call('git', 'branches')
  repo.run('config', 'filter.a=b.clean', touch)
  await expect(repo.changes()).rejects.toThrow('cannot be switched off')
  expect(existsSync(marker)).toBe(false)

  // The trap is real: a plain git springs it.
  await Promise.resolve()
    .then(() => repo.run('status'))
    .catch(() => undefined)
  expect(existsSync(marker)).toBe(true)
})

test('odd names are staged, unstaged and committed one by one', async () => {
  const repo = await repository({ 'old name.jl': 'same\n', 'b.jl': '' })
  repo.run('mv', 'old name.jl', 'é new.jl')
  writeAll(repo.folder, { '*.jl': '', '--all': '', 'b.jl': 'x' })
  await repo.call('git', 'stage', [repo.path('*.jl')])
  await repo.call('git', 'stage', [])
  expect(await repo.changes()).toEqual(['A. *.jl', '.M b.jl', 'R. é new.jl', '.? --all'])
  await repo.call('git', 'unstage', [repo.path('*.jl')])
  await repo.call('git', 'commit', '-m $(x)\n\nWhy')
  expect(repo.run('log', '-1', '--format=%B')).toBe('-m $(x)\n\nWhy')
  expect(await repo.changes()).toEqual(['.M b.jl', '.? *.jl', '.? --all'])
})

test('a manifest’s changes are packages, and a pull or a switch names the environments that it changed', async () => {
  const manifest = (version: string) =>
    `[[Units]]\r\nuuid = "${uuidOf('Units')}"\r\nversion = "${version}"\r\ngit-tree-sha1 = "${'a'.repeat(40)}"\r\n`
  const repo = await repository({
    'Project.toml': `[deps]\nUnits = "${uuidOf('Units')}"\n`,
    'Manifest.toml': manifest('1.0.0'),
  })
  await expect(repo.call('git', 'push')).rejects.toThrow('no remote')
  const remote = scratch()
  git(remote, 'init', '--bare')
  repo.run('remote', 'add', 'origin', remote)

  expect(await repo.call('git', 'switchTo', { branch: 'newer', how: 'new' })).toEqual({ environments: [] })
  writeAll(repo.folder, { 'Manifest.toml': manifest('2.0.0') })
  const { packages } = await repo.call('git', 'diff', { path: repo.path('Manifest.toml'), staged: false })
  expect(packages.packages).toMatchObject([{ kind: 'raised', name: 'Units' }])
  repo.run('commit', '-am', 'Raise')
  await repo.call('git', 'push')
  repo.run('reset', '--hard', 'HEAD~')
  expect(await repo.call('git', 'status')).toMatchObject({ branch: 'newer', upstream: 'origin/newer', behind: 1 })
  expect(await repo.call('git', 'pull')).toEqual({ environments: [repo.folder] })
  expect(await repo.call('git', 'switchTo', { branch: 'master', how: 'existing' })).toEqual({
    environments: [repo.folder],
  })
})
