// A module that was read from source, and Julia's rules for what a name in it means.
import type { SymbolKind } from '@common/features/code-help/model'
import type { Learned, LearnedName } from '../learned/store'
import { definitionsNamed, type Definition, type FileIndex, type Import } from '../reading/file-index'
import {
  lookUpPath,
  remembered,
  type Binding,
  type BuiltIn,
  type Entry,
  type Namespace,
  type Search,
  type Site,
} from './namespace'

/** What lies outside a program. */
export interface Surroundings {
  base: BuiltIn
  core: BuiltIn
  packageNamed(name: string): Promise<Namespace | undefined>
  /** What the code that loads the program gives to its top level, or to a test's own module. */
  fromRunner(name: string, isIsolated: boolean, search: Search): Promise<Binding | undefined>
}

/** One stretch of a module: a file, or a `module` block in one. */
export interface Part {
  path: string
  index: FileIndex
  scope: string
  /** The lines of the includes that lead to it. */
  order: number[]
}

export type PlacedImport = Import & { file: string }

/** A type outranks its constructors, and a function the `global` that announces it. */
function kindOf(definitions: Definition[]): SymbolKind {
  const kinds = definitions.map(({ kind }) => kind).filter((kind) => kind !== 'doc')
  return kinds.includes('type') ? 'type' : (kinds.find((kind) => kind !== 'variable') ?? kinds[0] ?? 'function')
}

const guessedKind = (name: string): SymbolKind =>
  name.startsWith('@') ? 'macro' : /^\p{Lu}/u.test(name) ? 'type' : 'function'

/** The name in its own module of what an import brings in as `name`. Empty for the module itself. */
export const selectedBy = ({ names, alias, path }: Import, name: string): string | undefined =>
  names ? names.find(({ as }) => as === name)?.name : (alias ?? path.at(-1)) === name ? '' : undefined

/** Answers once within a search. While the answer is being worked out, asking again gives `meanwhile`. */
async function once(
  search: Search,
  module: Namespace,
  key: string,
  find: () => Promise<Binding | undefined>,
  meanwhile?: () => Binding | undefined,
): Promise<Binding | undefined> {
  const answers = remembered(search, module, () => new Map<string, Binding | undefined>())
  if (answers.has(key)) return answers.get(key) ?? meanwhile?.()
  answers.set(key, undefined)
  const found = await find()
  answers.set(key, found)
  return found
}

export class SourceModule implements Namespace {
  readonly parts: Part[] = []
  readonly children = new Map<string, SourceModule>()
  /** It includes a file that is not there. */
  hasGaps = false
  /** All its names, as a REPL that had loaded it told them. */
  learned: Map<string, LearnedName> | undefined
  private ownImports: PlacedImport[] | undefined
  private exportedNames: Set<string> | undefined
  private readonly answers = new Map<string, Promise<Binding | undefined>>()
  private readonly importedModules = new Map<Import, Namespace>()

  /** `files` are those of the whole program. */
  constructor(
    readonly name: string,
    readonly parent: SourceModule | undefined,
    private readonly around: Surroundings,
    readonly files: ReadonlyMap<string, FileIndex>,
  ) {}

  /** A test's own module has no name that can be written. */
  get isIsolated(): boolean {
    return this.name.startsWith('#')
  }

  get title(): string {
    if (this.isIsolated && this.parent) return this.parent.title
    return this.parent?.parent ? `${this.parent.title}.${this.name}` : this.name
  }

  get imports(): PlacedImport[] {
    return (this.ownImports ??= this.parts.flatMap(({ path, index, scope }) =>
      index.imports.filter((each) => each.scope === scope).map((each) => ({ ...each, file: path })),
    ))
  }

  get plainUsings(): PlacedImport[] {
    return this.imports.filter(({ isUsing, names }) => isUsing && !names)
  }

  get exports(): Set<string> {
    return (this.exportedNames ??= new Set([
      ...this.parts.flatMap(({ index, scope }) =>
        index.exports.flatMap((each) => (each.scope === scope ? each.name : [])),
      ),
      ...[...(this.learned ?? [])].flatMap(([name, { exported }]) => (exported ? name : [])),
    ]))
  }

  /** Whether it works out what to export as it loads, as JuMP does. */
  get computesExports(): boolean {
    return !this.learned && this.parts.some(({ index, scope }) => index.writesExports && index.opaque.includes(scope))
  }

  child(name: string): SourceModule {
    return remembered(this.children, name, () => new SourceModule(name, this, this.around, this.files))
  }

  learn(learned: Learned): void {
    this.learned = learned.get(this.title)
    for (const title of learned.keys())
      if (title.slice(0, title.lastIndexOf('.')) === this.title)
        this.child(title.slice(this.title.length + 1)).learn(learned)
  }

  sitesOf(name: string): Site[] {
    return this.parts.flatMap(({ path, index, scope }) =>
      definitionsNamed(index, name).flatMap((definition) =>
        definition.scope === scope && !definition.qualifier && definition.kind !== 'field' ? { path, definition } : [],
      ),
    )
  }

  /** Whether a line of one of its files runs before a line of another. */
  runsBefore(path: string, line: number, otherPath: string, otherLine: number): boolean {
    const orderOf = (file: string): number[] => this.parts.find((part) => part.path === file)?.order ?? []
    const [first, second] = [
      [...orderOf(path), line],
      [...orderOf(otherPath), otherLine],
    ]
    const at = first.findIndex((each, depth) => each !== second[depth])
    return (first[at] ?? 0) < (second[at] ?? 0)
  }

  /** What the path of a `using` or `import` here leads to. */
  async imported(path: string[], search?: Search): Promise<Binding | undefined> {
    const [first = '', ...rest] = path
    const start = first.startsWith('.') ? this.ancestor(first.length - 1) : await this.rootNamed(first)
    if (rest.length > 0 || !start) return lookUpPath(start, rest, search)
    const sites = start instanceof SourceModule ? (start.parent?.sitesOf(first) ?? []) : []
    return { name: first, kind: 'module', owner: start, sites, module: start }
  }

  /** The module that an import names. */
  async moduleOf(used: Import, search?: Search): Promise<Namespace | undefined> {
    const module = this.importedModules.get(used) ?? (await this.imported(used.path, search))?.module
    if (module) this.importedModules.set(used, module)
    return module
  }

  lookUp(name: string, search?: Search): Promise<Binding | undefined> {
    // A search never waits for another, which might be waiting for it.
    if (!search) return remembered(this.answers, name, () => this.lookUp(name, new Map()))
    return once(
      search,
      this,
      name,
      () => this.find(name, search),
      () => this.defined(name),
    )
  }

  exported(name: string, search: Search = new Map()): Promise<Binding | undefined> {
    if (this.exports.has(name) || name === this.name) return this.lookUp(name, search)
    return once(search, this, `export ${name}`, async () => {
      for (const used of this.imports) {
        if (!used.reexports) continue
        if (selectedBy(used, name) !== undefined) return this.lookUp(name, search)
        const found = used.isUsing && !used.names && (await (await this.moduleOf(used, search))?.exported(name, search))
        if (found) return found
      }
      return undefined
    })
  }

  async entries(which: 'own' | 'exported', seen = new Set<Namespace>()): Promise<Entry[]> {
    if (seen.has(this)) return []
    seen.add(this)
    const own = new Map<string, Entry>()
    const entry = (name: string, kind = guessedKind(name)): Entry => ({ name, kind, detail: this.title })
    for (const [name, { kind, owner }] of this.learned ?? []) if (owner === this.title) own.set(name, entry(name, kind))
    for (const { index, scope } of this.parts) {
      for (const { name, kind, scope: at, qualifier } of index.definitions)
        if (at === scope && !qualifier && kind !== 'field' && kind !== 'doc' && own.get(name)?.kind !== 'type')
          own.set(name, entry(name, kind))
    }
    const likely = this.computesExports ? [...own.keys()].filter((name) => !/^@?_/.test(name)) : []
    const exported = [...this.exports, ...likely].map((name) => own.get(name) ?? entry(name))
    for (const used of this.imports.filter(({ reexports }) => reexports)) {
      const passedOn =
        used.names?.map(({ as }) => entry(as)) ?? (await (await this.moduleOf(used))?.entries('exported', seen))
      exported.push(...(passedOn ?? []))
    }
    return which === 'exported' ? exported : [...own.values(), ...exported.filter(({ name }) => !own.has(name))]
  }

  private own(name: string, sites = this.sitesOf(name)): Binding {
    const kind = kindOf(sites.map(({ definition }) => definition))
    return { name, kind, owner: this, sites, module: this.children.get(name) }
  }

  private defined(name: string): Binding | undefined {
    const own = this.own(name)
    if (own.module) return { ...own, kind: 'module' }
    return own.sites.some(({ definition }) => definition.kind !== 'doc') ? own : undefined
  }

  private async find(name: string, search: Search): Promise<Binding | undefined> {
    const own = this.defined(name)
    if (own?.module) return own
    if (name === this.name && this.parent && !own) return this.parent.lookUp(name, search)

    let isImported = false
    for (const used of this.imports) {
      const selected = selectedBy(used, name)
      if (selected === undefined) continue
      // Julia ignores an import of what is already defined.
      const isLate = ({ path, definition }: Site): boolean =>
        !definition.doubtful &&
        definition.kind !== 'doc' &&
        this.runsBefore(path, definition.line, used.file, used.line)
      if (own?.sites.some(isLate)) break
      const found = await this.imported(selected ? [...used.path, selected] : used.path, search)
      if (found) return found
      isImported ||= !used.doubtful
    }
    if (isImported) return own && { ...own, isForeign: true }
    if (own) return this.ownOrUsed(own, search)
    if (name === 'Base' || name === 'Core' || name === 'Main') return this.imported([name])
    return (await this.fromUsed(name, search)) ?? (await this.unlisted(name, search))
  }

  /** Constructors join a type that is already there, and a stand-in for older Julias gives way to the real thing. */
  private async ownOrUsed(own: Binding, search: Search): Promise<Binding> {
    const definitions = own.sites.map(({ definition }) => definition).filter(({ kind }) => kind !== 'doc')
    const isStandIn = definitions.every(({ isGuarded }) => isGuarded)
    const used =
      isStandIn || (own.kind === 'function' && /^\p{Lu}/u.test(own.name))
        ? await this.fromUsed(own.name, search)
        : undefined
    if (used && (isStandIn || used.kind === 'type')) return used
    const aliases = new Set(definitions.map(({ alias }) => alias?.join('.')))
    const [path] = aliases.size === 1 ? definitions.map(({ alias }) => alias) : []
    return path ? { ...own, module: (await lookUpPath(this, path, search))?.module } : own
  }

  private async usedModules(search: Search): Promise<Namespace[]> {
    const modules: Namespace[] = []
    for (const used of this.plainUsings) modules.push(...[(await this.moduleOf(used, search)) ?? []].flat())
    return modules
  }

  private async fromUsed(name: string, search: Search): Promise<Binding | undefined> {
    for (const module of [...(await this.usedModules(search)), this.around.base, this.around.core]) {
      const found = await module.exported(name, search)
      if (found) return found
    }
    return undefined
  }

  /** What a macro or `eval` makes or exports, and what the code that loads this one brings. */
  private async unlisted(name: string, search: Search): Promise<Binding | undefined> {
    const learned = this.learned?.get(name)
    if (learned) return this.fromLearned(name, learned, search)
    for (const module of await this.usedModules(search)) {
      const found =
        module instanceof SourceModule &&
        module.computesExports &&
        !/^@?_/.test(name) &&
        (await module.lookUp(name, search))
      if (found) return found
    }
    const own = this.own(name)
    if (own.sites.length > 0 || this.exports.has(name)) return { ...own, kind: guessedKind(name) }
    return !this.parent || this.isIsolated ? this.around.fromRunner(name, this.isIsolated, search) : undefined
  }

  private async fromLearned(name: string, { kind, owner, places }: LearnedName, search: Search): Promise<Binding> {
    const found = owner === this.title ? undefined : await this.imported([...owner.split('.'), name], search)
    const sites = places.map(({ path, line, label }): Site => {
      const lines = { line, endLine: line, firstLine: line, lastLine: line, column: 1, endColumn: 1 }
      return { path, definition: { name, kind, scope: '', signature: label, isMade: true, ...lines } }
    })
    return found ?? { name, kind, owner: this, sites: [...this.sitesOf(name), ...sites] }
  }

  private ancestor(levels: number): SourceModule {
    return levels > 0 && this.parent ? this.parent.ancestor(levels - 1) : this
  }

  private async rootNamed(name: string): Promise<Namespace | undefined> {
    if (name === 'Base' || name === 'Core') return name === 'Base' ? this.around.base : this.around.core
    return name === 'Main' ? this.ancestor(Infinity) : this.around.packageNamed(name)
  }
}
