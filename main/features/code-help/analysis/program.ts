// A file that nothing includes, with all that it includes: which file lands in which module.
import { basename, dirname, resolve } from 'node:path'
import type { MapNode } from '@common/features/code-help/model'
import { isAbsolutePath } from '@common/platform/paths'
import type { FileIndex, Include } from './file-index'
import { definitionsNamed, SourceModule, type Surroundings } from './source-module'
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
  /** The one before it of the same file. */
  earlier?: Inclusion
}

export const targetOf = (from: string, { path }: Include): string => resolve(dirname(from), path)

export class Program {
  readonly main: SourceModule
  /** The modules that each file's top level lands in. */
  readonly placements = new Map<string, SourceModule[]>()
  readonly indices = new Map<string, FileIndex>()
  readonly inclusions: Inclusion[] = []
  map!: MapNode
  private readonly firstInclusions = new Map<string, Inclusion>()

  private constructor(
    readonly root: string,
    private readonly sources: Sources,
    around: Surroundings,
  ) {
    this.main = new SourceModule('Main', undefined, around)
  }

  static async load(root: string, sources: Sources, around: Surroundings): Promise<Program> {
    const program = new Program(root, sources, around)
    program.map = await program.place(root, program.main, [], false)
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

  private async place(path: string, module: SourceModule, including: string[], doubtful: boolean): Promise<MapNode> {
    const node: MapNode = { kind: 'file', name: basename(path), path, line: 1, module: module.title, children: [] }
    const index = (await this.sources.get(path))?.index
    const placed = this.placements.get(path) ?? []
    if (!index) return { ...node, note: 'missing' }
    if (placed.includes(module) || including.includes(path) || this.inclusions.length > MAX_PLACEMENTS)
      return { ...node, note: 'again' }
    this.placements.set(path, [...placed, module])
    this.indices.set(path, index)

    const blocks = new Map([['', { module, node }]])
    module.parts.push({ path, index, scope: '' })
    const modules = index.definitions.filter(({ kind }) => kind === 'module')
    for (const item of [...modules, ...index.includes].sort((a, b) => a.line - b.line || a.column - b.column)) {
      const outer = blocks.get(item.scope) ?? { module, node }
      if ('name' in item) {
        const [scope, inner] = [item.scope ? `${item.scope}.${item.name}` : item.name, outer.module.child(item.name)]
        const block: MapNode = {
          kind: 'module',
          name: item.name,
          path,
          line: item.line,
          module: inner.title,
          children: [],
        }
        if (!blocks.has(scope)) inner.parts.push({ path, index, scope })
        blocks.set(scope, { module: inner, node: block })
        outer.node.children.push(block)
      } else if (isAbsolutePath(path)) {
        const target = targetOf(path, item)
        const exists = (await this.sources.get(target)) !== undefined
        const inclusion: Inclusion = {
          from: path,
          include: item,
          target,
          exists,
          module: outer.module,
          doubtful: doubtful || item.doubtful === true,
        }
        if (!inclusion.doubtful) inclusion.earlier = this.firstInclusions.get(target)
        if (!inclusion.doubtful && !inclusion.earlier) this.firstInclusions.set(target, inclusion)
        this.inclusions.push(inclusion)
        outer.module.hasGaps ||= !exists && (inclusion.doubtful || item.mayBeMade === true)
        const child = await this.place(target, outer.module, [...including, path], inclusion.doubtful)
        const missingAt = child.note === 'missing' && { path, line: item.line }
        outer.node.children.push({ note: item.doubtful && 'conditional', ...child, name: item.path, ...missingAt })
      }
    }
    return node
  }
}
