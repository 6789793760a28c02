// Scratch folders, and mirrors in them: trees in which a tool may rewrite the copies, and reads the rest through links.
import { copyFile, cp, mkdir, mkdtemp, realpath, rm, stat, symlink, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { isFolder } from './entries'

const MAX_UNLINKED_BYTES = 16 * 2 ** 20

/** Lends `work` an empty folder, by its real path, and then removes it. */
export async function withScratch<Result>(kind: string, work: (scratch: string) => Promise<Result>): Promise<Result> {
  const scratch = await realpath(await mkdtemp(join(tmpdir(), `trefoil-${kind}-`)))
  try {
    return await work(scratch)
  } finally {
    await rm(scratch, { recursive: true, force: true, maxRetries: 3 })
  }
}

/** What stands in a mirror for the entries of one folder, by their real paths. The others are left out. */
export interface Mirrored {
  /** Folders that are mirrored in their turn. */
  entered: string[]
  /** Files that are given this text. */
  written?: [path: string, text: string][]
  /** With all that is in them, and with what their links lead to. */
  copied?: string[]
  linked: string[]
  /** Whether a small file that cannot be linked, such as Artifacts.toml on Windows, is copied instead. */
  copiesUnlinked: boolean
}

const exists = (path: string): Promise<boolean> => stat(path).then(Boolean, () => false)

async function copyIfSmall(from: string, to: string): Promise<void> {
  const stats = await stat(from).catch(() => undefined)
  if (stats?.isFile() && stats.size <= MAX_UNLINKED_BYTES) await copyFile(from, to).catch(() => undefined)
}

/** Makes `mirror` stand for the folder `real`. */
export async function mirrorFolder(
  real: string,
  mirror: string,
  choose: (folder: string) => Promise<Mirrored>,
): Promise<void> {
  const { entered, written = [], copied = [], linked, copiesUnlinked } = await choose(real)
  const inMirror = (path: string): string => join(mirror, basename(path))
  await mkdir(mirror, { recursive: true })
  for (const path of entered) await mirrorFolder(path, inMirror(path), choose)
  for (const [path, text] of written) await writeFile(inMirror(path), text)
  for (const path of copied) await cp(path, inMirror(path), { recursive: true, dereference: true, filter: exists })
  // Last, so that nothing is written through a link, even where names ignore case.
  for (const path of linked) {
    // Windows lets anyone link folders, but not files.
    const type = process.platform === 'win32' && (await isFolder(path)) ? 'junction' : undefined
    await symlink(path, inMirror(path), type).catch(() =>
      copiesUnlinked ? copyIfSmall(path, inMirror(path)) : undefined,
    )
  }
}
