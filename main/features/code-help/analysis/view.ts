// A file's names, with what each stands for.
import { Lines } from '@common/platform/lines'
import { isCommonMacro, MACRO_HOMES } from '../reading/macros'
import { isVariable, type Occurrence, type Scope } from '../reading/scope'
import { analyse, type Analysis } from '../reading/walker'
import { contains, holds, type Node, type Span, type Tree } from '../syntax/node'
import { lookUpPath, remembered, type Binding } from './namespace'
import type { Program } from './program'
import type { Project } from './project'
import type { SourceModule } from './source-module'

export interface Cursor {
  key: string
  offset: number
}

/** The statement at the top level of a file or a module that holds `offset`, or else the one before it. */
export function statementAt(block: Node, offset: number): Node | undefined {
  const found = block.args.findLast(({ start }) => start <= offset)
  let module = found
  while (module?.kind === 'doc' || module?.kind === 'macrocall') module = module.args.at(-1)
  const body = module?.kind === 'module' ? module.args[1] : undefined
  return body && holds(body, offset) && offset > body.start ? (statementAt(body, offset) ?? found) : found
}

export class View {
  private named: Map<string, Occurrence[]> | undefined
  private readonly locals = new Map<string, Map<Scope | undefined, Occurrence[]>>()
  private byNode: Map<Node, Occurrence> | undefined

  constructor(
    readonly path: string,
    readonly lines: Lines,
    readonly tree: Tree,
    readonly analysis: Analysis,
    private readonly modulesIn: (line: number, column: number) => SourceModule[],
  ) {}

  get occurrences(): Occurrence[] {
    return this.analysis.occurrences
  }

  /** The same file, as part of one program. */
  async within(project: Project, program: Program): Promise<View> {
    return new View(this.path, this.lines, this.tree, this.analysis, await project.modulesIn(this.path, program))
  }

  textOf({ start, end }: Span): string {
    return this.lines.text.slice(start, end)
  }

  modulesAt(offset: number): SourceModule[] {
    const { line, column } = this.lines.range(offset, offset)
    return this.modulesIn(line, column)
  }

  moduleAt(offset: number): SourceModule {
    return this.modulesAt(offset)[0] as SourceModule
  }

  scopeAt(offset: number, slack = 0): Scope | undefined {
    return this.analysis.scopes.findLast(({ start, end }) => start <= offset && offset <= end + slack)
  }

  occurrenceAt(offset: number): Occurrence | undefined {
    const around = this.occurrences.filter(
      ({ name, start, end }) => start - Number(name.startsWith('@')) <= offset && offset <= end,
    )
    // Between a name and an operator, the name is meant.
    return around.find(({ name }) => /[\p{L}_]/u.test(name)) ?? around[0]
  }

  occurrenceOf(node: Node | undefined): Occurrence | undefined {
    return node && (this.byNode ??= new Map(this.occurrences.map((each) => [each.node, each]))).get(node)
  }

  /** In the order of the text. */
  occurrencesOf(name: string): Occurrence[] {
    if (!this.named) {
      this.named = new Map()
      for (const each of this.occurrences.toSorted((a, b) => a.start - b.start))
        remembered(this.named, each.name, () => []).push(each)
    }
    return this.named.get(name) ?? []
  }

  /** The scope of the local variable that it is, if it is one. */
  localScopeOf(occurrence: Occurrence, module?: SourceModule): Scope | undefined {
    const { name, scope, start } = occurrence
    const owner = isVariable(occurrence) ? scope.ownerOf(name) : undefined
    // A top-level loop that assigns to a global's name means that global, as it does at the prompt.
    return owner?.isAmbiguous(name) && (module ?? this.moduleAt(start)).sitesOf(name).length > 0 ? undefined : owner
  }

  /** All the places of the local variable that it is. */
  usesOfLocal(occurrence: Occurrence): Occurrence[] {
    const byScope = remembered(this.locals, occurrence.name, () => {
      const groups = new Map<Scope | undefined, Occurrence[]>()
      for (const each of this.occurrencesOf(occurrence.name))
        remembered(groups, this.localScopeOf(each), () => []).push(each)
      return groups
    })
    const scope = this.localScopeOf(occurrence)
    return (scope && byScope.get(scope)) ?? []
  }

  /** The global that it is, if that is known. */
  async bindingOf(occurrence: Occurrence, module = this.moduleAt(occurrence.start)): Promise<Binding | undefined> {
    const { name, qualifier = [], form } = occurrence
    if (form === 'import') return module.imported([...qualifier, name])
    if (form === 'member') return (await this.ownerOf(occurrence, module))?.module?.lookUp(name)
    return isVariable(occurrence) && !this.localScopeOf(occurrence, module) ? module.lookUp(name) : undefined
  }

  /** The global before the dot. */
  async ownerOf({ qualifier, scope, start }: Occurrence, module = this.moduleAt(start)): Promise<Binding | undefined> {
    const owner = qualifier?.[0] === undefined ? undefined : scope.ownerOf(qualifier[0])
    const isLocal =
      owner && !(owner.isAmbiguous(qualifier?.[0] ?? '') && module.sitesOf(qualifier?.[0] ?? '').length > 0)
    return qualifier && !isLocal ? lookUpPath(module, qualifier) : undefined
  }
}

/** The macros that only share their name with a common one. */
async function strangersIn(view: View): Promise<Set<string>> {
  const strangers = new Set<string>()
  for (const each of view.occurrences) {
    if (!isCommonMacro(each.name) || each.writes) continue
    const home = (await view.bindingOf(each))?.owner.title.split('.')[0]
    if (home !== undefined && !MACRO_HOMES.has(home)) strangers.add(each.name)
  }
  return strangers
}

const analyses = new WeakMap<Tree, Analysis>()

/** Of the text as it was indexed, so that the two agree. Throws where it cannot be read. */
export async function viewOf(project: Project, path: string): Promise<View> {
  const [lines, modulesIn] = [new Lines(await project.sources.indexedTextOf(path)), await project.modulesIn(path)]
  const tree = project.sources.treeOf(path, lines.text)
  const analysed = (strangers?: Set<string>): Analysis => analyse(tree.root.args, tree.root, strangers)
  const viewWith = (strangers?: Set<string>): View =>
    new View(path, lines, tree, strangers ? analysed(strangers) : remembered(analyses, tree, analysed), modulesIn)
  const view = viewWith()
  const strangers = await strangersIn(view)
  return strangers.size > 0 ? viewWith(strangers) : view
}

export interface Surrounding {
  /** It holds only the statement around the place, as it stands now. */
  view: View
  /** Where the statement starts, which is outside any string or bracket. */
  start: number
  /** It is half written. */
  isBroken: boolean
  module: SourceModule
}

/** Quick enough for each key, and waits for no package. */
export async function surroundingOf(project: Project, { key, offset }: Cursor): Promise<Surrounding> {
  const lines = new Lines(await project.sources.textOf(key))
  const tree = project.sources.treeOf(key, lines.text)
  const statement = statementAt(tree.root, offset)
  const view = new View(
    key,
    lines,
    tree,
    analyse(statement ? [statement] : [], tree.root),
    await project.modulesIn(key),
  )
  return {
    view,
    start: statement?.start ?? 0,
    isBroken: statement !== undefined && contains(statement, ({ isBroken }) => isBroken === true),
    module: view.moduleAt(offset),
  }
}
