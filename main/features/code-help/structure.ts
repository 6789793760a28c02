// The shape of a file and of the project: outline, folds, links, symbols and the map of modules.
import type { MapNode, OutlineItem, ProjectSymbol } from '@common/features/code-help/model'
import { Lines, type Range } from '@common/platform/lines'
import { isAbsolutePath } from '@common/platform/paths'
import type { Project } from './analysis/project'
import { visitAll, type Node } from './syntax/node'

const FOLDS =
  /^(function|macro|type|module|for|while|let|quote|do|call|tuple|array|index|parens|string|prefixed|import|export)$/

export async function outlineOf({ sources }: Project, key: string): Promise<OutlineItem[]> {
  const items: OutlineItem[] = []
  const open: OutlineItem[] = []
  const variables = new Set<string>()
  for (const { name, kind, qualifier = [], signature, line, column, firstLine, lastLine, scope, isHidden } of (
    await sources.get(key)
  )?.index.definitions ?? []) {
    if (kind === 'doc' || isHidden || (kind === 'variable' && variables.has(`${scope}.${name}`))) continue
    if (kind === 'variable') variables.add(`${scope}.${name}`)
    while ((open.at(-1)?.lastLine ?? Infinity) < line) open.pop()
    const item = {
      name: [...qualifier, name].join('.'),
      kind,
      detail: signature,
      depth: open.length,
      line,
      column,
      firstLine,
      lastLine,
    }
    items.push(item)
    if (kind === 'module' || kind === 'type') open.push(item)
  }
  return items
}

export async function foldsOf({ sources }: Project, key: string): Promise<[number, number][]> {
  const lines = new Lines(await sources.textOf(key))
  const { root, comments } = sources.treeOf(key, lines.text)
  const folds = new Map<number, number>()
  /** The line of its `end`, `else` or closing bracket stays in view. */
  const fold = (start: number, end: number): void => {
    const [first, last] = [lines.lineAt(start), lines.lineAt(end) - 1]
    if (last > first && !folds.has(first)) folds.set(first, last)
  }
  const isBranch = ({ kind, text }: Node): boolean => kind === 'block' && !text
  visitAll(root, ({ kind, text, start, end, args }) => {
    if (kind === 'if' || kind === 'try' || kind === 'catch')
      for (const branch of args.filter(isBranch)) fold(branch.start, branch.end)
    else if (FOLDS.test(kind) || (kind === 'block' && text)) fold(start, end)
  })
  for (const { start, end } of comments) fold(start, end)
  return [...folds]
}

export async function linksOf(project: Project, key: string): Promise<(Range & { path: string })[]> {
  const includes = isAbsolutePath(key) ? ((await project.sources.get(key))?.index.includes ?? []) : []
  // A loop's include stands for several files, so it is no link.
  const isSingle = (include: Range): boolean =>
    includes.filter(({ line, column }) => line === include.line && column === include.column).length === 1
  const links = includes.filter(isSingle).map(async (include) => {
    const targets = await project.targetsOf(key, include)
    return targets.length === 1 ? targets.map((path) => ({ ...include, path })) : []
  })
  return (await Promise.all(links)).flat()
}

export async function symbolsOf(project: Project): Promise<ProjectSymbol[]> {
  await project.indexed
  const outlines = await Promise.all(
    project.editable.map(async (path) => ({ path, items: await outlineOf(project, path) })),
  )
  return outlines.flatMap(({ path, items }) =>
    items.flatMap(({ name, kind, detail, line, column }) =>
      kind === 'field' ? [] : { name, kind, label: detail, path, line, column },
    ),
  )
}

/** Each file that nothing includes, with what it leads to. Those that lead somewhere come first. */
export async function moduleMapOf(project: Project): Promise<MapNode[]> {
  await project.indexed
  const programs = new Set((await Promise.all(project.files.map((path) => project.programsOf(path)))).flat())
  const weight = ({ children }: MapNode): number =>
    children.some(({ kind }) => kind === 'module') ? 2 : Math.min(children.length, 1)
  return [...programs].map(({ map }) => map).sort((a, b) => weight(b) - weight(a) || a.path.localeCompare(b.path))
}
