import { realpath } from 'node:fs/promises'
import { basename, posix } from 'node:path'
import type { GitDiff } from '@common/features/git/contract'
import { TrefoilError } from '@common/platform/errors'
import type { ServiceContext } from '@main/julia/setup/context'
import { decodeText } from '@main/platform/files/text-file'
import { Git } from '@main/platform/processes/git'
import type { Service } from '@main/platform/window/context'
import { terminalsOf } from '@main/platform/window/terminals'
import { overNetwork } from './network'
import { Repository } from './repository'
import { readStatus } from './status'
import { inOwnRepository, storedBytes, workingBytes, type TrackedFile } from './versions'

const ENVIRONMENT_FILE = /^(Julia)?(Project|Manifest(-v\d+\.\d+)?)\.toml$/

const textOf = async (path: string, bytes: Buffer | null): Promise<string> =>
  bytes ? (await decodeText(path, bytes)).text : ''

export function createGitService(context: ServiceContext): Service<'git'> {
  const { folder } = context
  const terminals = terminalsOf(context)
  const find = async (): Promise<Repository | null> =>
    folder === null ? null : Repository.around(await Git.in(folder))

  async function own(): Promise<Repository> {
    const repository = await find()
    if (!repository) throw new TrefoilError('not-found', 'This project is not in a git repository.')
    return repository
  }

  /** A name that the project's repository knows is its own, even if the file's folder has gone. */
  async function tracked(path: string): Promise<TrackedFile> {
    const repository = await own()
    const name = repository.nameOf(path)
    const named = name === undefined ? undefined : { repository, name }
    const isKnown = named && ((await storedBytes(named, ':0')) ?? (await storedBytes(named, 'HEAD')))
    const file = isKnown ? named : ((await inOwnRepository(repository, path)) ?? named)
    if (!file) throw new TrefoilError('not-found', `${basename(path)} is not in a git repository.`)
    return file
  }

  async function diff({
    path,
    from = path,
    staged,
  }: {
    path: string
    from?: string
    staged: boolean
  }): Promise<GitDiff> {
    const file = await tracked(path)
    const inIndex = await storedBytes(file, ':0')
    // A file in conflict has nothing staged.
    const before = staged || !inIndex ? await storedBytes(from === path ? file : await tracked(from), 'HEAD') : inIndex
    const after = staged ? inIndex : await workingBytes(file)
    const texts = { before: await textOf(path, before), after: await textOf(path, after) }
    if (!ENVIRONMENT_FILE.test(basename(path)) || !basename(path).includes('Manifest') || /^<{7} /m.test(texts.after))
      return texts
    return { ...texts, packages: await (await import('./manifest-diff')).manifestDifference(path, before, after) }
  }

  async function onPaths(args: string[], paths: string[]): Promise<void> {
    const repository = await own()
    const names = paths.map((path) => `${repository.pathspecOf(path)}\0`).join('')
    // With none, git would take them all.
    if (names) await repository.git.act([...args, '--pathspec-from-file=-', '--pathspec-file-nul'], names)
  }

  const headOf = (git: Git): Promise<string> =>
    git.look(['rev-parse', '--verify', 'HEAD']).then(
      (id) => id.toString().trim(),
      () => '',
    )

  async function moving(action: (git: Git) => Promise<unknown>): Promise<{ environments: string[] }> {
    const repository = await own()
    const { git } = repository
    const before = await headOf(git)
    await action(git)
    const after = await headOf(git)
    const names =
      before && after
        ? (await git.look(['diff-tree', '-r', '--name-only', '-z', before, after, '--', ':/'])).toString().split('\0')
        : []
    const changed = new Set(names.filter((name) => ENVIRONMENT_FILE.test(posix.basename(name))).map(posix.dirname))
    return {
      environments: [...changed].filter((name) => repository.isInLineWith(name)).map((name) => repository.pathOf(name)),
    }
  }

  const exchange = (git: Git, args: string[]): Promise<void> =>
    overNetwork(terminals, git, args, `git ${args.join(' ')}`)

  return {
    methods: {
      status: () => find().then((repository) => repository && readStatus(repository)),
      async stagedText(path) {
        // An editor shows what a link leads to.
        const file = await inOwnRepository(await own(), await realpath(path).catch(() => path))
        const bytes = file ? await storedBytes(file, ':0') : null
        return bytes && textOf(path, bytes)
      },
      diff,
      async branches() {
        const listed = await (
          await own()
        ).git.look(['for-each-ref', '--sort=-committerdate', '--format=%(refname)', 'refs/heads', 'refs/remotes'])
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
      commit: async (message) => void (await (await own()).git.act(['commit', '--file=-'], message)),
      switchTo: ({ branch, how }) =>
        // Git would silently replace an ignored file, such as a manifest, that the other branch tracks.
        moving((git) =>
          git.act([
            'switch',
            '--no-overwrite-ignore',
            ...{ existing: [], remote: ['--track'], new: ['--create'] }[how],
            branch,
          ]),
        ),
      pull: () => moving((git) => exchange(git, ['pull', '--no-edit'])),
      async push() {
        const repository = await own()
        const { git } = repository
        if ((await readStatus(repository)).upstream) return exchange(git, ['push'])
        const remotes = (await git.look(['remote'])).toString().split('\n').filter(Boolean)
        const remote = remotes.includes('origin') ? 'origin' : remotes[0]
        if (!remote)
          throw new TrefoilError(
            'not-found',
            'This repository has no remote to push to. Add one with `git remote add origin <address>`.',
          )
        return exchange(git, ['push', '--set-upstream', '--', remote, 'HEAD'])
      },
    },
  }
}
