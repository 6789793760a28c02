// The shape of a file and of the project: outline, folds, links, symbols and the map of modules.
import type { MapNode, OutlineItem, ProjectSymbol } from '@common/features/code-help/model'
import type { Range } from '@common/platform/lines'
import { isAbsolutePath } from '@common/platform/paths'
import { targetOf } from './analysis/program'
import type { Project } from './analysis/project'
import type { Node } from './analysis/syntax'

const FOLDS =
  /_(definition|statement|clause)$|^(block_comment|argument_list|(prefixed_)?string_literal|(vector|matrix|tuple|comprehension|parenthesized)_expression)$/

export async function outlineOf({ sources }: Project, key: string): Promise<OutlineItem[]> {
  const items: OutlineItem[] = []
  const open: OutlineItem[] = []
  const variables = new Set<string>()
  for (const { name, kind, qualifier = [], signature, line, column, firstLine, lastLine, scope } of (
    await sources.get(key)
  )?.index.definitions ?? []) {
    if (kind === 'doc' || (kind === 'variable' && variables.has(`${scope}.${name}`))) continue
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
  const folds = new Map<number, number>()
  sources.withTree(key, await sources.textOf(key), (root) => {
    for (let waiting = [root], node = waiting.pop(); node; node = waiting.pop()) {
      const [first, last] = [node.startPosition.row + 1, node.endPosition.row + 1]
      if (last === first) continue
      const children: Node[] = node.namedChildren
      // The line of its `end`, `else` or closing bracket stays in view.
      const next = /^(if|try)_statement$/.test(node.type)
        ? children.find(({ type }) => type.endsWith('_clause'))
        : undefined
      const end = next
        ? next.startPosition.row
        : node.type.endsWith('_clause') && node.type !== 'do_clause'
          ? (node.lastNamedChild?.endPosition.row ?? 0) + 1
          : last - 1
      if (FOLDS.test(node.type) && end > first && !folds.has(first)) folds.set(first, end)
      for (const child of children) waiting.push(child)
    }
  })
  return [...folds]
}

export async function linksOf({ sources }: Project, key: string): Promise<(Range & { path: string })[]> {
  const includes = isAbsolutePath(key) ? ((await sources.get(key))?.index.includes ?? []) : []
  return includes.map((include) => ({ ...include, path: targetOf(key, include) }))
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
