// The copy in which Documenter fixes doctests, and what its fixes mean for the files as they are by then.
import { cp, mkdir, readdir, stat, symlink } from 'node:fs/promises'
import { join } from 'node:path'
import { doctestsIn } from '@common/features/authoring/doctests'
import type { FileChange } from '@common/platform/file-change'
import { isWithin } from '@common/platform/paths'
import { MANIFEST_NAME } from '@main/julia/project/locate'
import { namesIn } from '@main/platform/files/entries'
import { ripgrepPaths } from '@main/platform/files/ripgrep'
import { readTextFile } from '@main/platform/files/text-file'
import { logged } from '@main/platform/log/log'

const COPIED = ['src', 'ext', join('docs', 'src')]
const SEARCH = { limit: 2000, timeoutMs: 5000 }

const textOf = (path: string): Promise<string | undefined> =>
  readTextFile(path).then(
    ({ text }) => text,
    () => undefined,
  )

const exists = (path: string): Promise<boolean> => stat(path).then(Boolean, () => false)

/** The text of each doctest, with the line breaks around it. */
function blocksOf(text: string, name: string): string[] {
  const lines = text.split('\n')
  return doctestsIn(text, name.endsWith('.jl') ? 'julia' : 'markdown').map(
    ({ line, lastLine }) => `\n${lines.slice(line - 1, lastLine).join('\n')}\n`,
  )
}

/** `now` with the fixes of those doctests that it still has as they were. */
export function withFixes(name: string, was: string, fixed: string, now: string): { text: string; isWhole: boolean } {
  if (now === was) return { text: fixed, isWhole: true }
  const [before, after] = [blocksOf(was, name), blocksOf(fixed, name)]
  if (before.length !== after.length) return { text: now, isWhole: false }
  let [text, isWhole] = [`\n${now}\n`, true]
  for (const block of new Set(before)) {
    const fixes = after.filter((_, index) => before[index] === block)
    if (fixes.every((fix) => fix === block)) continue
    const [head = '', ...rests] = text.split(block)
    // Twins are told apart only by their order.
    if (rests.length === fixes.length) text = head + rests.map((rest, index) => fixes[index] + rest).join('')
    else isWhole = false
  }
  return { text: text.slice(1, -1), isWhole }
}

export class FixingCopy {
  /** Each file that Documenter may rewrite, as it was copied. */
  private readonly originals = new Map<string, { text: string; writtenAt: number }>()

  constructor(
    private readonly root: string,
    private readonly copy: string,
  ) {}

  /** What Documenter may rewrite is copied, and the rest is linked. Dependencies come from the real manifest. */
  async make(): Promise<void> {
    const args = ['--files-with-matches', '--follow', '--no-ignore', '--type=julia', '--regexp=jldoctest']
    const { paths } = await ripgrepPaths({ folder: this.root, args, ...SEARCH })
    await mkdir(join(this.copy, 'docs'), { recursive: true })
    await this.fill('', [...COPIED, ...paths])
  }

  /** `wasEdited` lists the files in which a doctest has been edited meanwhile, and so is not fixed. */
  async outcome(): Promise<{ changes: FileChange[]; wasEdited: string[]; isUntouched: boolean }> {
    const found = { changes: [] as FileChange[], wasEdited: [] as string[], isUntouched: true }
    for (const [name, { text: was, writtenAt }] of [...this.originals].sort(([a], [b]) => a.localeCompare(b))) {
      const [path, fixed] = [join(this.root, name), await textOf(join(this.copy, name))]
      if (fixed === undefined) continue
      found.isUntouched &&= fixed === was && (await stat(join(this.copy, name))).mtimeMs === writtenAt
      if (fixed === was) continue
      const before = await textOf(path)
      const merged = before === undefined ? undefined : withFixes(name, was, fixed, before)
      if (!merged?.isWhole) found.wasEdited.push(path)
      if (merged && merged.text !== before) found.changes.push({ path, before: before ?? null, after: merged.text })
    }
    return found
  }

  private async fill(parent: string, wanted: string[]): Promise<void> {
    await mkdir(join(this.copy, parent), { recursive: true })
    for (const each of (await namesIn(join(this.root, parent))).filter((name) => !MANIFEST_NAME.test(name))) {
      const name = join(parent, each)
      const [from, to] = [join(this.root, name), join(this.copy, name)]
      if (COPIED.includes(name) || /\.(toml|md|jl)$/.test(name)) await this.take(name, COPIED.includes(name))
      else if (wanted.some((inner) => isWithin(from, join(this.root, inner)))) await this.fill(name, wanted)
      // Windows may refuse a link to a file, which a doctest then does without.
      else await symlink(from, to, 'junction').catch(logged('linking a file for doctests'))
    }
  }

  private async take(name: string, isFolder: boolean): Promise<void> {
    const to = join(this.copy, name)
    await cp(join(this.root, name), to, { recursive: true, dereference: true, filter: exists })
    const inner = isFolder ? await readdir(to, { recursive: true }).catch(() => []) : ['']
    for (const file of inner.map((each) => join(name, each)).filter((each) => /\.(jl|md)$/.test(each))) {
      const text = await textOf(join(this.copy, file))
      if (text !== undefined) this.originals.set(file, { text, writtenAt: (await stat(join(this.copy, file))).mtimeMs })
    }
  }
}
