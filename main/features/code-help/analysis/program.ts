// A file that nothing includes, with all that it includes: which file lands in which module.
import { basename } from 'node:path'
import type { MapNode } from '@common/features/code-help/model'
import { isAbsolutePath } from '@common/platform/paths'
import { definitionsNamed, innerScope, type FileIndex, type Include } from '../reading/file-index'
import { isKnown, PROJECT } from '../reading/values'
import { SourceModule, type Surroundings } from './source-module'
import type { Sources } from './sources'

/** Files that include each other from many modules would multiply without end. */
const MAX_PLACEMENTS = 20_000

export interface Inclusion {
  from: string
  include: Include
  target: string
  exists: boolean
  module: SourceModule
  /** It, or an include on the way to it, may not run. */
  doubtful: boolean
  /** It, or one on the way, runs only on some Julias or systems. */
  isGuarded: boolean
  /** The lines of the includes that lead to it, and its own. */
  order: number[]
  /** The one before it of the same file. */
  earlier?: Inclusion
}

export interface Reach extends Surroundings {
  /** The files that an include of the file `from` stands for. */
  targetsOf(from: string, include: Include): Promise<string[]>
}

export class Program {
  readonly main: SourceModule
  /** The modules that each file's top level lands in. */
  readonly placements = new Map<string, SourceModule[]>()
  readonly indices = new Map<string, FileIndex>()
  readonly inclusions: Inclusion[] = []
  /** The files that run only on some Julias or systems. */
  readonly guarded = new Set<string>()
  map!: MapNode
  private readonly firstInclusions = new Map<string, Inclusion>()

  private constructor(
    readonly root: string,
    private readonly sources: Sources,
    private readonly around: Reach,
  ) {
    this.main = new SourceModule('Main', undefined, around, this.indices)
  }

  static async load(root: string, sources: Sources, around: Reach): Promise<Program> {
    const program = new Program(root, sources, around)
    program.map = await program.place(root, program.main, [])
    return program
  }

  get changesLoadPath(): boolean {
    return [...this.indices.values()].some((index) => index.changesLoadPath)
  }

  /** With its own `include`, a program may look for files anywhere. */
  get redefinesInclude(): boolean {
    return [...this.indices.values()].some((index) =>
      definitionsNamed(index, 'include').some(({ qualifier }) => !qualifier),
    )
  }

  /** The modules that code in `scope` of a file runs in. */
  modulesAt(path: string, scope: string): SourceModule[] {
    const names = scope ? scope.split('.') : []
    return (this.placements.get(path) ?? []).map((module) => names.reduce((outer, name) => outer.child(name), module))
  }

  private async place(path: string, module: SourceModule, including: Inclusion[]): Promise<MapNode> {
    const node: MapNode = { kind: 'file', name: basename(path), path, line: 1, module: module.title, children: [] }
    const index = (await this.sources.get(path))?.index
    const placed = this.placements.get(path) ?? []
    if (!index) return { ...node, note: 'missing' }
    if (
      placed.includes(module) ||
      including.some(({ from }) => from === path) ||
      this.inclusions.length > MAX_PLACEMENTS
    )
      return { ...node, note: 'again' }
    this.placements.set(path, [...placed, module])
    this.indices.set(path, index)

    const blocks = new Map([['', { module, node }]])
    const { order = [], doubtful = false, isGuarded = false } = including.at(-1) ?? {}
    if (isGuarded) this.guarded.add(path)
    module.parts.push({ path, index, scope: '', order })
    const modules = index.definitions.filter(({ kind }) => kind === 'module')
    for (const item of [...modules, ...index.includes].sort((a, b) => a.line - b.line || a.column - b.column)) {
      const outer = blocks.get(item.scope) ?? { module, node }
      if ('name' in item) {
        const [scope, inner] = [innerScope(item), outer.module.child(item.name)]
        const block: MapNode = {
          kind: 'module',
          name: item.name,
          path,
          line: item.line,
          module: inner.title,
          children: [],
        }
        if (!blocks.has(scope)) inner.parts.push({ path, index, scope, order })
        blocks.set(scope, { module: inner, node: item.isHidden ? outer.node : block })
        if (!item.isHidden) outer.node.children.push(block)
        continue
      }
      for (const target of isAbsolutePath(path) ? await this.around.targetsOf(path, item) : []) {
        const exists = (await this.sources.get(target)) !== undefined
        const inclusion: Inclusion = {
          from: path,
          include: item,
          target,
          exists,
          module: outer.module,
          doubtful: doubtful || item.doubtful === true,
          isGuarded: isGuarded || item.isGuarded === true,
          order: [...order, item.line],
        }
        if (!inclusion.doubtful) inclusion.earlier = this.firstInclusions.get(target)
        if (!inclusion.doubtful && !inclusion.earlier) this.firstInclusions.set(target, inclusion)
        this.inclusions.push(inclusion)
        outer.module.hasGaps ||= !exists
        const child = await this.place(target, outer.module, [...including, inclusion])
        const missingAt = child.note === 'missing' && { path, line: item.line }
        outer.node.children.push({
          note: item.doubtful && 'conditional',
          ...child,
          name: isKnown(item.path) && !item.path.includes(PROJECT) ? item.path : child.name,
          ...missingAt,
        })
      }
    }
    return node
  }
}
