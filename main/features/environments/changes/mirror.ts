import { copyFile, mkdir, readFile, realpath, stat, symlink, writeFile } from 'node:fs/promises'
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { isWithin } from '@common/platform/paths'
import { MANIFEST_NAME, PROJECT_NAME } from '@main/julia/project/locate'
import { isFolder, namesIn } from '@main/platform/files/entries'
import { unlessMissing } from '@main/platform/files/fs-errors'

/** A folder with more entries than this, such as a cluster's /home, gets links only to those in use. */
const MAX_LINKS = 500
const MAX_COPIED_BYTES = 16 * 2 ** 20

/** Such as Artifacts.toml, where it cannot be linked. */
async function copyIfSmall(from: string, to: string): Promise<void> {
  const stats = await stat(from).catch(() => undefined)
  if (stats?.isFile() && stats.size <= MAX_COPIED_BYTES) await copyFile(from, to).catch(() => undefined)
}

function foldersDownTo(folder: string): string[] {
  return folder === dirname(folder) ? [folder] : [...foldersDownTo(dirname(folder)), folder]
}

/** Rewrites the paths that a manifest, or a project's `[sources]`, gives for packages. */
export function rewritePaths(toml: string, rewrite: (path: string) => string): string {
  return toml.replace(
    /((?:^|[\s{,])(?:path|url|repo-url)[ \t]*=[ \t]*)("(?:[^"\\\n]|\\["\\])*"|'[^'\n]+')/g,
    (whole, key: string, literal: string) => {
      const inner = literal.slice(1, -1)
      const path = literal.startsWith('"') ? inner.replace(/\\(.)/g, '$1') : inner
      const rewritten = /^[\w+]{2,}:\/\/|^[\w.-]+@[\w.-]+:/.test(path) ? path : rewrite(path)
      return rewritten === path ? whole : key + JSON.stringify(rewritten)
    },
  )
}

export const portableRelative = (from: string, to: string): string => relative(from, to).split(sep).join('/') || '.'

/**
 * A scratch copy of an environment, at the same depth below a new root as the original is below
 * the real one. Everything around it is a link, so relative paths and workspaces lead to the same code.
 */
export class Mirror {
  constructor(private readonly root: string) {}

  pathOf(real: string): string {
    return join(this.root, real.replace(':', ''))
  }

  /** `files` are copied in. Pkg can write through no link: other project files and manifests are left out, and `hidden`. */
  async build(files: Map<string, string>, folders: string[], pathsInUse: string[], hidden?: string): Promise<void> {
    const real = new Set(folders.flatMap(foldersDownTo))
    const inUse = new Set(pathsInUse.flatMap(foldersDownTo))
    for (const folder of real) await mkdir(this.pathOf(folder), { recursive: true })
    for (const [path, text] of files) await writeFile(this.pathOf(path), text)
    for (const folder of real) {
      const names = await namesIn(folder)
      const isHidden = (name: string): boolean =>
        folders.includes(folder) && (PROJECT_NAME.test(name) || MANIFEST_NAME.test(name))
      const wanted = names.filter((name) => !isHidden(name)).map((name) => join(folder, name))
      const needed = [...inUse].filter((path) => dirname(path) === folder)
      for (const path of new Set(
        names.length > MAX_LINKS ? [...needed, join(folder, 'src'), join(folder, 'deps')] : [...wanted, ...needed],
      )) {
        if (real.has(path) || files.has(path) || path === hidden) continue
        // Windows lets anyone link folders, but not files.
        const type = process.platform === 'win32' && (await isFolder(path)) ? 'junction' : undefined
        await symlink(path, this.pathOf(path), type).catch(() =>
          folders.includes(folder) ? copyIfSmall(path, this.pathOf(path)) : undefined,
        )
      }
    }
  }

  /** A file as Pkg left it, with its paths as Pkg would have written them in the original. */
  async read(real: string): Promise<string | undefined> {
    const text = await unlessMissing(readFile(this.pathOf(real), 'utf8'))
    const home = await realpath(dirname(real)).catch(() => dirname(real))
    return (
      text &&
      rewritePaths(text, (path) => {
        if (isAbsolute(path))
          return isWithin(this.root, path) ? path.slice(this.root.length).replace(/^\\([A-Z])(?=\\)/i, '$1:') : path
        // Pkg followed a link out of the copy.
        const target = resolve(dirname(this.pathOf(real)), path)
        return isWithin(this.root, target) ? path : portableRelative(home, target)
      })
    )
  }
}
