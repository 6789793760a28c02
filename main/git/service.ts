import { lstat, readFile, readlink } from 'node:fs/promises'
import { basename, dirname, join, relative, sep } from 'node:path'
import type { GitDiff } from '@common/contract/git'
import { TrefoilError } from '@common/errors'
import { MAX_FILE_BYTES } from '@common/limits'
import { isWithin } from '@common/paths'
import { unlessMissing } from '../files/fs-errors'
import { decodeText } from '../files/text-file'
import type { Service, ServiceContext } from '../service'
import type { Terminals } from '../terminals/terminals'
import { Git, GitFailure } from './git'
import { locateRepository, readStatus } from './status'

const ENVIRONMENT_FILE = /^(Julia)?(Project|Manifest(-v\d+\.\d+)?)\.toml$/

async function workingBytes(path: string): Promise<Buffer | null> {
  const stats = await unlessMissing(lstat(path))
  if (stats?.isSymbolicLink()) return readlink(path, 'buffer')
  if (stats && stats.size > MAX_FILE_BYTES)
    throw new TrefoilError('too-large', `${basename(path)} is too large to compare.`)
  return stats?.isFile() ? readFile(path) : null
}

const textOf = async (path: string, bytes: Buffer | null): Promise<string> =>
  bytes ? (await decodeText(path, bytes)).text : ''

export function createGitService({ folder }: ServiceContext, terminals: Terminals): Service<'git'> {
  async function atRoot(): Promise<Git> {
    const git = folder === null ? null : await Git.in(folder)
    const found = git && (await locateRepository(git))
    if (!git || !found) throw new TrefoilError('not-found', 'This project is not in a git repository.')
    return git.at(found.root)
  }

  const nameIn = (git: Git, path: string): string => relative(git.folder, path).replaceAll(sep, '/')

  /** `:0` is what is staged. */
  const storedBytes = (git: Git, point: 'HEAD' | ':0', path: string): Promise<Buffer | null> =>
    git.look(['cat-file', 'blob', `${point}:${nameIn(git, path)}`]).catch((error: unknown) => {
      if (error instanceof GitFailure && error.exitCode === 128) return null
      throw error
    })

  async function diff({
    path,
    from = path,
    staged,
  }: {
    path: string
    from?: string
    staged: boolean
  }): Promise<GitDiff> {
    const git = await atRoot()
    const inIndex = await storedBytes(git, ':0', path)
    // A file in conflict has nothing staged.
    const before = staged || !inIndex ? await storedBytes(git, 'HEAD', from) : inIndex
    const after = staged ? inIndex : await workingBytes(path)
    const texts = { before: await textOf(path, before), after: await textOf(path, after) }
    if (!ENVIRONMENT_FILE.test(basename(path)) || !basename(path).includes('Manifest') || /^<{7} /m.test(texts.after))
      return texts
    return { ...texts, packages: await (await import('./manifest-diff')).manifestDifference(path, before, after) }
  }

  async function onPaths(args: string[], paths: string[]): Promise<void> {
    const git = await atRoot()
    const names = paths.map((path) => `:(literal)${nameIn(git, path)}\0`).join('')
    // With none, git would take them all.
    if (names) await git.act([...args, '--pathspec-from-file=-', '--pathspec-file-nul'], names)
  }

  const headOf = (git: Git): Promise<string> =>
    git.look(['rev-parse', '--verify', 'HEAD']).then(
      (id) => id.toString().trim(),
      () => '',
    )

  async function moving(action: (git: Git) => Promise<unknown>): Promise<{ environments: string[] }> {
    const git = await atRoot()
    const before = await headOf(git)
    await action(git)
    const after = await headOf(git)
    const names =
      before && after
        ? (await git.look(['diff-tree', '-r', '--name-only', '-z', before, after])).toString().split('\0')
        : []
    const changed = names
      .filter((name) => ENVIRONMENT_FILE.test(basename(name)))
      .map((name) => dirname(join(git.folder, name)))
    return {
      environments: [...new Set(changed)].filter(
        (each) => isWithin(folder ?? '', each) || isWithin(each, folder ?? ''),
      ),
    }
  }

  /** In a terminal, where git can ask for a password. */
  async function overNetwork({ program, env, folder: cwd }: Git, args: string[]): Promise<void> {
    const title = `git ${args[0]}`
    const { exitCode } = await terminals.run({
      program,
      args,
      cwd,
      env,
      title,
      heading: `git ${args.join(' ')}`,
      show: 'focus',
    })
    if (exitCode !== 0) throw new TrefoilError('failed', `${title} did not succeed. The Terminal view says why.`)
  }

  return {
    methods: {
      status: async () => (folder === null ? null : readStatus(await Git.in(folder))),
      async stagedText(path) {
        const git = await atRoot()
        const bytes = isWithin(git.folder, path) ? await storedBytes(git, ':0', path) : null
        return bytes && textOf(path, bytes)
      },
      diff,
      async branches() {
        const listed = await (
          await atRoot()
        ).look(['for-each-ref', '--sort=-committerdate', '--format=%(refname)', 'refs/heads', 'refs/remotes'])
        const all = [...listed.toString().matchAll(/^refs\/(heads|remotes)\/(.+)/gm)].map(([, kind, name = '']) => ({
          name,
          isRemote: kind === 'remotes',
        }))
        const local = new Set(all.filter(({ isRemote }) => !isRemote).map(({ name }) => name)).add('HEAD')
        return all.filter(({ name, isRemote }) => !isRemote || !local.has(name.slice(name.indexOf('/') + 1)))
      },
      async initialise() {
        if (folder === null) throw new TrefoilError('not-found', 'Open a project first.')
        await (await Git.in(folder)).act(['init'])
      },
      stage: (paths) => onPaths(['add', '--all'], paths),
      unstage: (paths) => onPaths(['reset', '--quiet'], paths),
      commit: async (message) => void (await (await atRoot()).act(['commit', '--file=-'], message)),
      switchTo: ({ branch, how }) =>
        moving((git) => git.act(['switch', ...{ existing: [], remote: ['--track'], new: ['--create'] }[how], branch])),
      pull: () => moving((git) => overNetwork(git, ['pull', '--no-edit'])),
      async push() {
        const git = await atRoot()
        if ((await readStatus(git))?.upstream) return overNetwork(git, ['push'])
        const remotes = (await git.look(['remote'])).toString().split('\n').filter(Boolean)
        const remote = remotes.includes('origin') ? 'origin' : remotes[0]
        if (!remote)
          throw new TrefoilError(
            'not-found',
            'This repository has no remote to push to. Add one with `git remote add origin <address>`.',
          )
        return overNetwork(git, ['push', '--set-upstream', '--', remote, 'HEAD'])
      },
    },
  }
}
