// What the name at a place stands for.
import { Lines } from '@common/platform/lines'
import { analyse, type Analysis } from './analysis'
import { lookUpPath, type Binding } from './namespace'
import type { Project } from './project'
import type { Occurrence, Scope } from './scope'
import type { SourceModule } from './source-module'
import { partsOf, type Node } from './syntax'

export interface Cursor {
  key: string
  offset: number
}

/** The statement at the top level of a file or a module that holds `offset`. */
export function statementAt(root: Node, offset: number): Node | undefined {
  const found = partsOf(root).findLast(({ startIndex }) => startIndex <= offset)
  const module = found?.type === 'macrocall_expression' ? found.lastNamedChild?.lastNamedChild : found
  if (module?.type !== 'module_definition' || offset <= (module.firstNamedChild?.endIndex ?? 0)) return found
  return offset <= module.endIndex ? (statementAt(module, offset) ?? found) : found
}

export interface Surrounding extends Analysis {
  lines: Lines
  /** Where the statement starts, which is outside any string or bracket. */
  start: number
  /** It is half written, or tree-sitter misread it. */
  isBroken: boolean
  module: SourceModule
}

export async function surroundingOf(project: Project, { key, offset }: Cursor): Promise<Surrounding> {
  const lines = new Lines(await project.sources.textOf(key))
  const found = project.sources.withTree(key, lines.text, (root) => {
    const statement = statementAt(root, offset)
    if (!statement) return undefined
    // What is half written falls apart into several statements, from the last that could not be read.
    const siblings = statement.parent ? partsOf(statement.parent) : []
    const broken = siblings.findLast(
      ({ startIndex, type }) =>
        type === 'ERROR' && startIndex <= offset && lines.lineAt(offset) - lines.lineAt(startIndex) < 60,
    )
    const { occurrences, scopes } = analyse(statement)
    const earlier = siblings.filter(
      ({ startIndex }) => broken && startIndex >= broken.startIndex && startIndex < statement.startIndex,
    )
    const start = (broken ?? statement).startIndex
    return {
      occurrences: [...earlier.flatMap((node) => analyse(node).occurrences), ...occurrences],
      scopes,
      start,
      isBroken: statement.hasError || broken !== undefined,
    }
  })
  const [module] = (await project.modulesIn(key))(lines.lineAt(offset))
  const nothing = { occurrences: [], scopes: [], start: lines.offsetAt(lines.lineAt(offset), 1), isBroken: false }
  return { ...(found ?? nothing), lines, module: module as SourceModule }
}

export const occurrenceAt = ({ occurrences }: Analysis, offset: number): Occurrence | undefined =>
  occurrences.findLast(({ name, start, end }) => start - Number(name.startsWith('@')) <= offset && offset <= end)

/** The scope of the local variable that it is, if it is one. */
export function localScopeOf({ name, scope, qualifier, form }: Occurrence, module: SourceModule): Scope | undefined {
  const owner = qualifier || form === 'field' || form === 'import' ? undefined : scope.ownerOf(name)
  // A top-level loop that assigns to a global's name means that global, as it does at the prompt.
  return owner?.isAmbiguous(name) && module.sitesOf(name).length > 0 ? undefined : owner
}

/** The global that it is, if that is known. */
export async function bindingOf(occurrence: Occurrence, module: SourceModule): Promise<Binding | undefined> {
  const { name, scope, qualifier = [], form } = occurrence
  if (form === 'import') return module.imported([...qualifier, name])
  if (form === 'field' || localScopeOf(occurrence, module) || (qualifier[0] && scope.ownerOf(qualifier[0])))
    return undefined
  return lookUpPath(module, [...qualifier, name])
}

/** Whether two bindings are one, as those of a file that several programs include are. */
export function isSameBinding(a: Binding | undefined, b: Binding): boolean {
  if (a?.name !== b.name) return false
  if (a.sites.length === 0 || b.sites.length === 0)
    return a.sites.length === b.sites.length && a.owner.title === b.owner.title
  return a.sites.some((site) =>
    b.sites.some(({ path, definition }) => path === site.path && definition.line === site.definition.line),
  )
}
