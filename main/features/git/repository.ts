// Git names files from the real top of the work tree. The window may know them by way of a link.
import { realpath } from 'node:fs/promises'
import { join, relative, resolve, sep } from 'node:path'
import { messageOf, TrefoilError } from '@common/platform/errors'
import { isWithin } from '@common/platform/paths'
import type { Git } from '@main/platform/processes/git'

export class Repository {
  private constructor(
    /** It runs where the repository was found. From any other folder, git might find another. */
    readonly git: Git,
    private readonly realFolder: string,
    private readonly realRoot: string,
    /** The top of the work tree, by the way that leads to `git.folder` if that way passes it. */
    readonly root: string,
    /** The folders of this work tree's records, and of those that all work trees share. */
    readonly records: { own: string; shared: string },
  ) {}

  static async around(git: Git): Promise<Repository | null> {
    const printed = await git
      .look(['rev-parse', '--is-inside-work-tree', '--show-cdup', '--git-dir', '--git-common-dir'])
      .catch((error: unknown) => {
        if (/not a git repository/.test(messageOf(error))) return ''
        throw error
      })
    const [isInside, up = '', own = '', shared = ''] = printed.toString().split('\n')
    if (isInside !== 'true') return null
    const folder = await realpath(git.folder)
    const [realRoot, above] = [resolve(folder, up), resolve(git.folder, up)]
    const root = (await realpath(above).catch(() => '')) === realRoot ? above : realRoot
    return new Repository(git, folder, realRoot, root, { own: resolve(folder, own), shared: resolve(folder, shared) })
  }

  /** Where the file of this name really is. */
  placeOf(name: string): string {
    return resolve(this.realRoot, name)
  }

  /** The window's path for one of git's names. */
  pathOf(name: string): string {
    const place = this.placeOf(name)
    return isWithin(this.realFolder, place)
      ? join(this.git.folder, relative(this.realFolder, place))
      : resolve(this.root, name)
  }

  /** The reverse. It follows no link inside the work tree, and nor does git. */
  nameOf(path: string): string | undefined {
    const { folder } = this.git
    const ways = [
      // The link that leads to the folder may itself be a file of the repository.
      ...(path === folder && isWithin(this.root, path) ? [] : [[folder, this.realFolder]]),
      [this.root, this.realRoot],
      [this.realRoot, this.realRoot],
    ]
    const [from, to] = ways.find(([start = '']) => isWithin(start, path)) ?? []
    if (from === undefined || to === undefined) return undefined
    return relative(this.realRoot, join(to, relative(from, path))).replaceAll(sep, '/')
  }

  pathspecOf(path: string): string {
    const name = this.nameOf(resolve(path))
    if (name === undefined) throw new TrefoilError('not-found', `${path} is not in the repository at ${this.root}.`)
    return `:(top,literal)${name}`
  }

  /** Whether the folder of this name lies in the one where git runs, or around it. */
  isInLineWith(name: string): boolean {
    return isWithin(this.realFolder, this.placeOf(name)) || isWithin(this.placeOf(name), this.realFolder)
  }
}
