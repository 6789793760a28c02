// unused-import. It goes by the words of the program's text, so a name in a string or a comment counts as used.
import type { Diagnostic, QuickFix } from '@common/features/code-help/model'
import { SourceModule } from '../analysis/source-module'
import type { View } from '../analysis/view'
import type { Import } from '../reading/file-index'
import type { Occurrence } from '../reading/scope'
import { holds, nodesAround } from '../syntax/node'
import { NAME_PATTERN } from '../syntax/scanner'
import { isWord } from '../syntax/shapes'
import { finding, findingsFor, rangeIn, replacement, type Subject } from './finding'

const WORDS = new RegExp(NAME_PATTERN, 'gu')
const counts = new WeakMap<object, Map<string, number>>()

/** How often each word stands in a file. */
async function wordsOf({ project }: Subject, path: string): Promise<Map<string, number>> {
  const source = (await project.sources.get(path)) ?? {}
  const known = counts.get(source)
  if (known) return known
  const words = new Map<string, number>()
  for (const [word] of (await project.sources.indexedTextOf(path).catch(() => '')).matchAll(WORDS))
    words.set(word, (words.get(word) ?? 0) + 1)
  counts.set(source, words)
  return words
}

/** Takes a name out of a list that has others, so that the module is still loaded. */
function removalOf(view: View, name: Occurrence): QuickFix | undefined {
  const [, ...items] = nodesAround(view.tree.root, name).findLast(({ kind }) => kind === 'selection')?.args ?? []
  const at = items.findIndex((item) => holds(item, name.start))
  const [before, item, after] = [items[at - 1], items[at], items[at + 1]]
  const span =
    item && (after ? { start: item.start, end: after.start } : before && { start: before.end, end: item.end })
  if (!span || view.textOf(span).includes('#')) return undefined
  return { label: `Remove ${name.name}`, edits: [replacement(rangeIn(view, span), view.textOf(span), '')] }
}

export async function checkUnusedImports(subject: Subject): Promise<Diagnostic[]> {
  const { view, index, program, project, moduleAt } = subject
  const imports = index.imports.filter(({ doubtful, reexports }) => !doubtful && !reexports)
  // What it loads unseen may use them, and a runner's imports are for its tests.
  const isShared = [...program.indices.values()].some(({ loads, isNotebook }) => loads.length > 0 || isNotebook)
  if (imports.length === 0 || isShared || (await project.mayBeLoaded(program.root))) return []
  const files = await Promise.all([...program.indices.keys()].map((path) => wordsOf(subject, path)))
  const count = (name: string): number =>
    files.reduce((sum, words) => sum + (words.get(name.replace(/^@|_(str|cmd)$/g, '')) ?? 0), 0)
  const hint = (used: Import, name: string, message: string): Diagnostic | undefined => {
    const at = view.occurrencesOf(name).find(({ start }) => view.lines.lineAt(start) >= used.line)
    // Other modules may reach a name through a module that imports it.
    return (
      at &&
      finding('unused-import', 'hint', rangeIn(view, at), message, !moduleAt(used.scope).parent && removalOf(view, at))
    )
  }
  const items = imports.flatMap((used) =>
    (used.names?.map(({ as }) => as) ?? [used.alias ?? used.path.at(-1) ?? '']).map((name) => ({ used, name })),
  )
  return findingsFor(subject, items, async ({ used, name }) => {
    if (!isWord(name) || count(name) > 1) return undefined
    if (used.names || !used.isUsing) return hint(used, name, `${name} is imported, but never used.`)
    const module = await moduleAt(used.scope).moduleOf(used)
    const exported = module instanceof SourceModule && !module.computesExports ? await module.entries('exported') : []
    const isUsed = (each: string): boolean =>
      isWord(each)
        ? count(each) > 0
        : program.indices.size > 1 || (/[^ -~]/.test(each) && view.lines.text.includes(each))
    if (exported.length === 0 || exported.some((entry) => isUsed(entry.name))) return undefined
    return hint(used, name, `No name from ${name} is used. Unless it is loaded for its methods, it can go.`)
  })
}
