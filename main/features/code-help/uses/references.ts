// Finds every place that has a name's text, and sorts them into uses, doubtful ones and others.
import { basename } from 'node:path'
import { setImmediate as nextTurn } from 'node:timers/promises'
import type { FileHits } from '@common/features/code-help/model'
import { formatCount } from '@common/platform/format'
import { Lines, type Hit, type Range } from '@common/platform/lines'
import { MAX_INDEXED_FILES, type Project } from '../analysis/project'
import { SourceModule } from '../analysis/source-module'
import { failureOf } from '../analysis/sources'
import { viewOf, type Cursor, type View } from '../analysis/view'
import type { Occurrence } from '../reading/scope'
import type { Span } from '../syntax/node'
import { NAME_PATTERN, normalized } from '../syntax/scanner'
import { isModelled, requiredSubject, subjectOf, type Subject } from './subject'
import { verdictOn, verdictOnText } from './verdicts'

export interface Use extends Span {
  occurrence?: Occurrence
  doubt?: string
}

export interface FileUses {
  path: string
  lines: Lines
  /** Absent where the file could not be parsed. */
  view?: View
  uses: Use[]
}

const NAMES = new RegExp(NAME_PATTERN, 'gu')
const NAMED_FILES = 3

export const bare = (name: string): string => name.replace(/^@/, '')

/** Julia takes some ways to write a letter for the same, so only a plain name can be searched as text. */
export const mayHold = (text: string, name: string): boolean =>
  /[^\w!@]/.test(name) || text.includes(bare(name).replace(/_(str|cmd)$/, ''))

function wordsIn(text: string, name: string): Span[] {
  return [...text.matchAll(NAMES)].flatMap(({ 0: word, index: start }) =>
    word === name || (/[^\w!]/.test(word) && normalized(word) === name) ? { start, end: start + word.length } : [],
  )
}

async function usesIn(subject: Subject, view: View, isPassedAround: boolean): Promise<Use[]> {
  const { name } = subject.occurrence
  const uses: Use[] = []
  for (const occurrence of view.occurrencesOf(name)) {
    const [verdict, { start, end }] = [await verdictOn(subject, view, occurrence, isPassedAround), occurrence]
    if (verdict !== 'other' && uses.at(-1)?.start !== start)
      uses.push({ start, end, occurrence, doubt: verdict === 'same' ? undefined : verdict.doubt })
  }
  // The text of `var"x"` or `var"@x"` starts within its name.
  const { text } = view.lines
  const named = new Set(
    view.occurrences.flatMap(({ start }) => (text.startsWith('var"', start) ? [start + 4, start + 5] : start)),
  )
  for (const word of wordsIn(text, bare(name))) {
    const verdict = named.has(word.start) ? 'other' : verdictOnText(subject, view, word)
    if (typeof verdict !== 'string') uses.push({ ...word, doubt: verdict.doubt })
  }
  return uses.sort((a, b) => a.start - b.start)
}

/** The project's files, and those that an ignore file hides but its programs include. */
export async function filesAround(project: Project, { view }: Subject): Promise<string[]> {
  const paths = new Set([view.path, ...project.editable])
  for (const path of paths)
    for (const target of project.includedBy(path)) if (!project.isLibrary(target)) paths.add(target)
  const included = (await project.programsOf(view.path)).flatMap(({ indices }) => [...indices.keys()])
  return [...new Set([...paths, ...included.filter((path) => !project.isLibrary(path))])]
}

export const listed = (items: string[]): string =>
  items.slice(0, NAMED_FILES).join(', ') +
  (items.length > NAMED_FILES ? ` and ${formatCount(items.length - NAMED_FILES)} more` : '')

export async function findUses(
  project: Project,
  place: Cursor,
): Promise<{ subject: Subject; files: FileUses[]; warnings: string[] }> {
  await project.indexed
  const subject = await requiredSubject(await viewOf(project, place.key), place.offset)
  const { name } = subject.occurrence
  const isWide = subject.kind !== 'local' || isModelled(subject.uses)
  const [texts, unread] = [new Map<string, string>(), [] as string[]]
  for (const path of isWide ? await filesAround(project, subject) : [place.key]) {
    if (!(await project.sources.get(path))) continue
    await project.sources.indexedTextOf(path).then(
      (text) => texts.set(path, text),
      (error: unknown) => unread.push(`${basename(path)} (${failureOf(error)})`),
    )
  }
  const home = subject.kind === 'global' ? (subject.binding?.owner ?? subject.module) : undefined
  const isMain = home instanceof SourceModule && !home.parent
  const isPassedAround =
    !isMain || [...texts.values()].some((text) => /\bMain\b(?!\.)|__MODULE__|__module__|parentmodule/.test(text))

  const files: FileUses[] = []
  for (const [path, text] of texts) {
    if (!mayHold(text, name)) continue
    await nextTurn()
    const view = path === place.key ? subject.view : await viewOf(project, path).catch(() => undefined)
    const uses = view
      ? await usesIn(subject, view, isPassedAround)
      : wordsIn(text, bare(name)).map((word) => ({ ...word, doubt: 'In a file that could not be read' }))
    if (uses.length > 0) files.push({ path, lines: view?.lines ?? new Lines(text), view, uses })
  }
  const warnings = [
    unread.length > 0 && `Not searched: ${listed(unread)}.`,
    isWide &&
      project.truncated &&
      `This folder is very large, so only ${formatCount(MAX_INDEXED_FILES)} of its files or fewer were searched.`,
  ]
  return { subject, files, warnings: warnings.filter((warning) => warning !== false) }
}

export const hitFor = ({ lines }: FileUses, { start, end, doubt }: Use): Hit => ({
  ...lines.hit(start, end),
  ...(doubt && { doubt }),
})

export async function references(
  project: Project,
  place: Cursor,
): Promise<{ name: string; files: FileHits[]; warnings: string[] }> {
  const { subject, files, warnings } = await findUses(project, place)
  const hits = files.map((file) => ({ path: file.path, hits: file.uses.map((use) => hitFor(file, use)) }))
  return { name: subject.occurrence.name, files: hits, warnings }
}

export async function highlights(project: Project, { key, offset }: Cursor): Promise<(Range & { writes: boolean })[]> {
  const view = await viewOf(project, key)
  const at = view.occurrenceAt(offset)
  const subject = at && (await subjectOf(view, at))
  const found: (Range & { writes: boolean })[] = []
  for (const each of subject ? view.occurrencesOf(subject.occurrence.name) : []) {
    const verdict = await verdictOn(subject as Subject, view, each, false)
    if (typeof verdict === 'string' ? verdict === 'same' : verdict.isLikely)
      found.push({ ...view.lines.range(each.start, each.end), writes: each.writes !== undefined })
  }
  return found
}
