import { readFile, realpath } from 'node:fs/promises'
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { isWithin } from '@common/platform/paths'
import { MANIFEST_NAME, PROJECT_NAME } from '@main/julia/project/locate'
import { namesIn } from '@main/platform/files/entries'
import { unlessMissing } from '@main/platform/files/fs-errors'
import { mirrorFolder, type Mirrored } from '@main/platform/files/scratch'

/** A folder with more entries than this, such as a cluster's /home, gets links only to those in use. */
const MAX_LINKS = 500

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
export class EnvironmentMirror {
  constructor(private readonly root: string) {}

  pathOf(real: string): string {
    return join(this.root, real.replace(':', ''))
  }

  /** `files` are copied in. Pkg can write through no link: other project files and manifests are left out, and `hidden`. */
  async build(files: Map<string, string>, folders: string[], pathsInUse: string[], hidden?: string): Promise<void> {
    const entered = [...new Set(folders.flatMap(foldersDownTo))]
    const inUse = pathsInUse.flatMap(foldersDownTo)
    async function choose(folder: string): Promise<Mirrored> {
      const isInside = (path: string): boolean => path !== folder && dirname(path) === folder
      const isOwn = folders.includes(folder)
      const names = await namesIn(folder)
      const shown =
        names.length > MAX_LINKS
          ? ['src', 'deps']
          : names.filter((name) => !(isOwn && (PROJECT_NAME.test(name) || MANIFEST_NAME.test(name))))
      const wanted = new Set([...shown.map((name) => join(folder, name)), ...inUse.filter(isInside)])
      return {
        entered: entered.filter(isInside),
        written: [...files].filter(([path]) => isInside(path)),
        linked: [...wanted].filter((path) => !entered.includes(path) && !files.has(path) && path !== hidden),
        copiesUnlinked: isOwn,
      }
    }
    // Windows has a top for each drive.
    for (const top of entered.filter((folder) => folder === dirname(folder)))
      await mirrorFolder(top, this.pathOf(top), choose)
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
