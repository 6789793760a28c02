// A module that was read from source, and Julia's rules for what a name in it means.
import type { SymbolKind } from '@common/features/code-help/model'
import type { Definition, FileIndex, Import } from './file-index'
import { BuiltIn, lookUpPath, type Binding, type Entry, type Namespace, type Site } from './namespace'

/** What lies outside a program. */
export interface Surroundings {
  base: BuiltIn
  core: BuiltIn
  packageNamed(name: string): Promise<Namespace | undefined>
}

/** One stretch of a module: a file, or a `module` block in one. */
export interface Part {
  path: string
  index: FileIndex
  scope: string
}

const byName = new WeakMap<FileIndex, Map<string, Definition[]>>()

/** Fields are no names of a module, and so are left out. */
export function definitionsNamed(index: FileIndex, name: string): Definition[] {
  let table = byName.get(index)
  if (!table) {
    byName.set(index, (table = new Map<string, Definition[]>()))
    for (const definition of index.definitions.filter(({ kind }) => kind !== 'field')) {
      if (!table.get(definition.name)?.push(definition)) table.set(definition.name, [definition])
    }
  }
  return table.get(name) ?? []
}

/** A type outranks its constructors. */
function kindOf(definitions: Definition[]): SymbolKind {
  const kinds = definitions.map(({ kind }) => kind).filter((kind) => kind !== 'doc')
  return kinds.includes('type') ? 'type' : (kinds[0] ?? 'function')
}

export class SourceModule implements Namespace {
  readonly parts: Part[] = []
  readonly children = new Map<string, SourceModule>()
  /** It includes a file that may come to exist. */
  hasGaps = false
  private ownImports: (Import & { file: string })[] | undefined
  private exportedNames: Set<string> | undefined

  constructor(
    readonly name: string,
    readonly parent: SourceModule | undefined,
    private readonly around: Surroundings,
  ) {}

  get title(): string {
    return this.parent?.parent ? `${this.parent.title}.${this.name}` : this.name
  }

  get imports(): (Import & { file: string })[] {
    return (this.ownImports ??= this.parts.flatMap(({ path, index, scope }) =>
      index.imports.filter((each) => each.scope === scope).map((each) => ({ ...each, file: path })),
    ))
  }

  /** Whether it may define more than is known, elsewhere than in the file `except`. */
  isOpaque(except?: string): boolean {
    return this.hasGaps || this.parts.some(({ path, index, scope }) => path !== except && index.opaque.includes(scope))
  }

  child(name: string): SourceModule {
    const child = this.children.get(name) ?? new SourceModule(name, this, this.around)
    this.children.set(name, child)
    return child
  }

  sitesOf(name: string): Site[] {
    return this.parts.flatMap(({ path, index, scope }) =>
      definitionsNamed(index, name).flatMap((definition) =>
        definition.scope === scope && !definition.qualifier ? { path, definition } : [],
      ),
    )
  }

  /** What the path of a `using` or `import` here leads to. */
  async imported(path: string[], seen = new Set<string | Namespace>()): Promise<Binding | undefined> {
    const [first = '', ...rest] = path
    const start = first.startsWith('.') ? this.ancestor(first.length - 1) : await this.rootNamed(first)
    const [next, ...others] = rest
    if (next === undefined)
      return (
        start && {
          name: first,
          kind: 'module',
          owner: start,
          sites: start instanceof SourceModule ? (start.parent?.sitesOf(first) ?? []) : [],
          module: start,
        }
      )
    const found = await start?.lookUp(next, seen)
    return others.length > 0 ? lookUpPath(found?.module, others, seen) : found
  }

  async lookUp(name: string, seen = new Set<string | Namespace>()): Promise<Binding | undefined> {
    const sites = this.sitesOf(name)
    const own: Binding = {
      name,
      kind: kindOf(sites.map(({ definition }) => definition)),
      owner: this,
      sites,
      module: this.children.get(name),
    }
    const isDefined = sites.some(({ definition }) => definition.kind !== 'doc')
    const key = `${this.title} ${name}`
    if (own.module || seen.has(key)) return isDefined ? own : undefined
    seen = new Set(seen).add(key)
    if (name === this.name && this.parent) return this.parent.lookUp(name, seen)

    for (const { path, names, alias } of this.imports) {
      const selected = names
        ? names.find(({ as }) => as === name)?.name
        : (alias ?? path.at(-1)) === name
          ? ''
          : undefined
      const found =
        selected === undefined ? undefined : await this.imported(selected ? [...path, selected] : path, seen)
      if (found) return found
    }
    if (isDefined) return own
    if (name === 'Base' || name === 'Core' || name === 'Main') return this.imported([name])
    // Finding the modules of one `using` must not go through all the others, in every order.
    for (const used of seen.has(this) ? [] : await this.usedModules(new Set(seen).add(this))) {
      const found =
        used instanceof BuiltIn
          ? await used.lookUpExported(name)
          : (await exportsName(used, name)) && (await used.lookUp(name, seen))
      if (found) return found
    }
    // Exported or documented, but made by a macro or `eval`.
    return sites.length > 0 || this.exports.has(name) ? own : undefined
  }

  async entries(which: 'own' | 'exported', seen = new Set<Namespace>()): Promise<Entry[]> {
    if (seen.has(this)) return []
    seen.add(this)
    const own = new Map<string, Entry>()
    for (const { index, scope } of this.parts) {
      for (const { name, kind, scope: at, qualifier } of index.definitions)
        if (at === scope && !qualifier && kind !== 'field' && kind !== 'doc' && own.get(name)?.kind !== 'type')
          own.set(name, { name, kind, detail: this.title })
    }
    const guess = (name: string): Entry => ({
      name,
      kind: name.startsWith('@') ? 'macro' : /^\p{Lu}/u.test(name) ? 'type' : 'function',
      detail: this.title,
    })
    const exported = [...this.exports].map((name) => own.get(name) ?? guess(name))
    const passedOn = this.imports.filter(({ reexports }) => reexports)
    for (const { path, names } of passedOn) {
      const module = names ? undefined : (await this.imported(path))?.module
      exported.push(...(names?.map(({ as }) => guess(as)) ?? (await module?.entries('exported', seen)) ?? []))
    }
    return which === 'exported' ? exported : [...own.values(), ...exported.filter(({ name }) => !own.has(name))]
  }

  get plainUsings(): Import[] {
    return this.imports.filter(({ isUsing, names }) => isUsing && !names)
  }

  private get exports(): Set<string> {
    return (this.exportedNames ??= new Set(
      this.parts.flatMap(({ index, scope }) =>
        index.exports.flatMap((each) => (each.scope === scope ? each.name : [])),
      ),
    ))
  }

  /** Those whose exports are visible here. One that cannot be found is left out. */
  private async usedModules(seen: Set<string | Namespace>): Promise<Namespace[]> {
    const used = await Promise.all(this.plainUsings.map(({ path }) => this.imported(path, seen)))
    return [...used.flatMap((binding) => binding?.module ?? []), this.around.base, this.around.core]
  }

  private ancestor(levels: number): SourceModule {
    return levels > 0 && this.parent ? this.parent.ancestor(levels - 1) : this
  }

  private async rootNamed(name: string): Promise<Namespace | undefined> {
    if (name === 'Base' || name === 'Core') return name === 'Base' ? this.around.base : this.around.core
    return name === 'Main' ? this.ancestor(Infinity) : this.around.packageNamed(name)
  }
}

const exportedBy = new WeakMap<Namespace, Promise<Set<string>>>()

async function exportsName(module: Namespace, name: string): Promise<boolean> {
  const names =
    exportedBy.get(module) ?? module.entries('exported').then((entries) => new Set(entries.map((entry) => entry.name)))
  exportedBy.set(module, names)
  return (await names).has(name)
}
