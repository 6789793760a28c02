// Which repository is read and changed, and by which names.
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import type { GitChange } from '@common/features/git/contract'
import { liveServices } from '../../../e2e/support/live-julia'
import { git, writeAll } from '../../../e2e/support/registry'
import { scratch } from '../../../e2e/support/scratch'

function repository(files: Record<string, string>, folder = scratch()) {
  writeAll(folder, files)
  git(folder, 'init')
  git(folder, 'config', 'user.name', 'Test')
  git(folder, 'config', 'user.email', 'test@example.org')
  git(folder, 'add', '.')
  git(folder, 'commit', '-m', 'First')
  return folder
}

async function opened(folder: string) {
  const live = await liveServices({ folder })
  const ask = (method: string, input?: unknown) => live.call('git', method, input)
  const changed = async (): Promise<string[]> => (await ask('status')).changes.map(({ path }: GitChange) => path)
  async function commitAll() {
    await ask('stage', await changed())
    await ask('commit', 'Second')
  }
  return { ...live, ask, changed, commitAll }
}

const lastCommit = (folder: string) => git(folder, 'show', '--name-only', '--format=%s').split(/\n+/)

test('a link to a folder of one repository, from inside another, leads to the first', async () => {
  const a = repository({ 'top.jl': '1\n', 'sub/x.jl': '1\n', 'Project.toml': '' })
  const b = repository({ 'top.jl': 'b\n' })
  const link = join(b, 'link')
  symlinkSync(join(a, 'sub'), link)
  writeAll(b, { 'top.jl': 'staged in b\n' })
  git(b, 'add', 'top.jl')
  const { ask, changed, commitAll } = await opened(link)
  await ask('switchTo', { branch: 'other', how: 'new' })
  writeAll(a, { 'top.jl': '2\n', 'sub/x.jl': '2\n', 'Project.toml': '#\n' })

  expect(await changed()).toEqual([join(a, 'Project.toml'), join(link, 'x.jl'), join(a, 'top.jl')])
  expect((await ask('status')).watched).toContain(join(a, '.git', 'HEAD'))
  expect(await ask('stagedText', join(link, 'x.jl'))).toBe('1\n')
  expect(await ask('diff', { path: join(link, 'x.jl'), staged: false })).toEqual({ before: '1\n', after: '2\n' })
  await expect(ask('stage', [join(b, 'top.jl')])).rejects.toThrow('is not in the repository')
  await commitAll()
  expect(lastCommit(a)).toEqual(['Second', 'Project.toml', 'sub/x.jl', 'top.jl'])
  expect(await ask('switchTo', { branch: 'master', how: 'existing' })).toEqual({ environments: [a] })
  expect([lastCommit(b)[0], git(b, 'branch')]).toEqual(['First', '* master'])
})

test('a repository whose work tree is set to the top of another is still the one that is changed', async () => {
  const outer = repository({ 'a.jl': '' })
  const inner = repository({ 'b.jl': '' }, join(outer, 'inner'))
  git(inner, 'config', 'core.worktree', outer)
  const { ask } = await opened(inner)
  await ask('switchTo', { branch: 'other', how: 'new' })
  expect([inner, outer].map((each) => git(each, 'branch', '--show-current'))).toEqual(['other', 'master'])
})

test('variables that name another repository are not followed', async () => {
  const [own, other] = [repository({ 'a.jl': '1\n', 'A.jl': '1\n' }), repository({ 'b.jl': '' })]
  const { call, ask, home } = await opened(own)
  const records = join(other, '.git')
  const inherited = { DIR: records, WORK_TREE: other, INDEX_FILE: join(records, 'index'), ICASE_PATHSPECS: '1' }
  for (const [name, value] of Object.entries(inherited)) vi.stubEnv(`GIT_${name}`, value)
  writeAll(own, { 'a.jl': '2\n', 'A.jl': '2\n' })
  await ask('stage', [join(own, 'a.jl')])
  await ask('commit', 'Second')
  expect(lastCommit(own)).toEqual(['Second', 'a.jl'])

  const wanted = { kind: 'environment', name: 'new', parent: home, author: '', licence: 'none', withGit: true }
  await call('projects', 'create', wanted)
  await call('projects', 'clone', { address: own, parent: home, name: 'clone', instantiate: false })
  expect(git(join(home, 'new'), 'ls-files')).toContain('Project.toml')
  expect(readdirSync(join(home, 'clone')).sort()).toEqual(['.git', 'A.jl', 'a.jl'])
  expect([lastCommit(other)[0], git(other, 'status', '--short')]).toEqual(['First', ''])
})

test('a work tree commits to its own branch, and follows the remote branches that all share', async () => {
  const main = repository({ 'a.jl': '1\n' })
  const tree = join(scratch(), 'tree')
  git(main, 'remote', 'add', 'origin', main)
  git(main, 'fetch', '--quiet')
  git(main, 'worktree', 'add', '--quiet', '--track', '-b', 'side', tree, 'origin/master')
  const { ask, commitAll } = await opened(tree)
  writeAll(tree, { 'a.jl': '2\n' })
  await commitAll()
  expect([lastCommit(tree)[0], lastCommit(main)[0]]).toEqual(['Second', 'First'])
  expect((await ask('status')).watched).toEqual(
    expect.arrayContaining(['worktrees/tree/HEAD', 'refs/remotes/origin/master'].map((at) => join(main, '.git', at))),
  )
})

test('a file in a submodule, in a nested repository or behind a link is compared in its own', async () => {
  const own = repository({ 'was/f.jl': 'was\n', 'now/f.jl': 'now\n' })
  git(
    own,
    '-c',
    'protocol.file.allow=always',
    'submodule',
    '--quiet',
    'add',
    repository({ 'f.jl': 'module\n' }),
    'module',
  )
  repository({ 'f.jl': 'nested\n' }, join(own, 'nested'))
  symlinkSync(repository({ 'f.jl': 'linked\n' }), join(own, 'linked'))
  symlinkSync('now/f.jl', join(own, 'alias.jl'))
  git(own, 'add', 'alias.jl')
  const { ask } = await opened(own)
  for (const name of ['module', 'nested', 'linked']) {
    const path = join(own, name, 'f.jl')
    writeAll(own, { [`${name}/f.jl`]: 'changed\n' })
    expect(await ask('stagedText', path)).toBe(`${name}\n`)
    expect(await ask('diff', { path, staged: false })).toEqual({ before: `${name}\n`, after: 'changed\n' })
  }
  expect(await ask('stagedText', join(own, 'alias.jl'))).toBe('now\n')

  rmSync(join(own, 'was'), { recursive: true })
  symlinkSync('now', join(own, 'was'))
  expect(await ask('diff', { path: join(own, 'was/f.jl'), staged: false })).toEqual({ before: 'was\n', after: '' })
})

test('looking runs no hook, no fetch, and nothing that a submodule or an included file names', async () => {
  const files = { 'f.jl': '1\n', '.gitattributes': '*.jl filter=own\n' }
  const own = repository({ ...files, 'absent.jl': 'fetched on demand\n' })
  git(own, '-c', 'protocol.file.allow=always', 'submodule', '--quiet', 'add', repository(files), 'module')
  const { ask, changed, home } = await opened(own)
  const [marks, program] = [join(home, 'marks'), join(own, '.git', 'hooks', 'post-index-change')]
  mkdirSync(marks)
  writeAll(own, {
    '.git/hooks/post-index-change': `#!/bin/sh\ntouch '${marks}'/"\${1:-any}"\nexit 1\n`,
    '.git/more': `[filter "own"]\nclean = ${program} filter\n[core]\nfsmonitor = ${program} monitor\n`,
  })
  chmodSync(program, 0o755)
  const blob = git(own, 'rev-parse', 'HEAD:absent.jl')
  rmSync(join(own, '.git', 'objects', blob.slice(0, 2), blob.slice(2)))
  const settings = {
    ...{ 'remote.origin.url': home, 'remote.origin.promisor': 'true', 'remote.origin.uploadpack': `${program} fetch` },
    ...{ 'status.submoduleSummary': 'true', 'submodule.module.ignore': 'none' },
  }
  for (const [key, value] of Object.entries(settings)) git(own, 'config', key, value)
  for (const folder of [own, join(own, 'module')]) {
    git(folder, 'config', 'include.path', join(own, '.git', 'more'))
    utimesSync(join(folder, 'f.jl'), 1, 1)
  }
  // With this, `git config` would list another file's settings, and no filter would be switched off.
  vi.stubEnv('GIT_CONFIG', join(home, 'empty'))
  writeAll(home, { empty: '' })

  await changed()
  for (const name of ['f.jl', 'absent.jl', 'module/f.jl']) await ask('stagedText', join(own, name))
  expect(readdirSync(marks)).toEqual([])
  git(join(own, 'module'), 'status')
  expect(existsSync(join(marks, 'monitor'))).toBe(true)
})

test('a switch does not replace an ignored file', async () => {
  const own = repository({ 'Manifest.toml': 'committed\n' })
  git(own, 'switch', '--quiet', '--create', 'ignoring')
  git(own, 'rm', '--quiet', 'Manifest.toml')
  git(own, 'commit', '-m', 'Ignore the manifest')
  writeAll(own, { '.gitignore': 'Manifest.toml\n', 'Manifest.toml': 'the only copy\n' })
  const { ask } = await opened(own)
  await expect(ask('switchTo', { branch: 'master', how: 'existing' })).rejects.toThrow('Manifest.toml')
  expect(readFileSync(join(own, 'Manifest.toml'), 'utf8')).toBe('the only copy\n')
})
