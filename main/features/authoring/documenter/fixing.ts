// The copy in which Documenter fixes doctests, and what its fixes mean for the files as they are by then.
import { mkdir, readdir, stat } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { doctestsIn } from '@common/features/authoring/doctests'
import type { FileChange } from '@common/platform/file-change'
import { isWithin } from '@common/platform/paths'
import { MANIFEST_NAME } from '@main/julia/project/locate'
import { namesIn } from '@main/platform/files/entries'
import { mirrorFolder, type Mirrored } from '@main/platform/files/scratch'
import { readTextFile } from '@main/platform/files/text-file'
import { ripgrepPaths } from '@main/platform/processes/ripgrep'

const COPIED = ['src', 'ext', join('docs', 'src')]
const SEARCH = { limit: 2000, timeoutMs: 5000 }

const textOf = (path: string): Promise<string | undefined> =>
  readTextFile(path).then(
    ({ text }) => text,
    () => undefined,
  )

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
    const wanted = [...COPIED, ...paths].map((name) => join(this.root, name))
    const allCopied: string[] = []
    await mirrorFolder(this.root, this.copy, async (folder) => {
      const chosen = await this.choose(folder, wanted)
      allCopied.push(...chosen.copied)
      return chosen
    })
    for (const path of allCopied) await this.remember(relative(this.root, path))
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

  private async choose(folder: string, wanted: string[]): Promise<Mirrored & { copied: string[] }> {
    const chosen = { entered: [] as string[], copied: [] as string[], linked: [] as string[], copiesUnlinked: true }
    for (const name of (await namesIn(folder)).filter((each) => !MANIFEST_NAME.test(each))) {
      const path = join(folder, name)
      if (COPIED.includes(relative(this.root, path)) || /\.(toml|md|jl)$/.test(name)) chosen.copied.push(path)
      else if (wanted.some((inner) => isWithin(path, inner))) chosen.entered.push(path)
      else chosen.linked.push(path)
    }
    return chosen
  }

  private async remember(name: string): Promise<void> {
    const inner = COPIED.includes(name)
      ? await readdir(join(this.copy, name), { recursive: true }).catch(() => [])
      : ['']
    for (const file of inner.map((each) => join(name, each)).filter((each) => /\.(jl|md)$/.test(each))) {
      const text = await textOf(join(this.copy, file))
      if (text !== undefined) this.originals.set(file, { text, writtenAt: (await stat(join(this.copy, file))).mtimeMs })
    }
  }
}
