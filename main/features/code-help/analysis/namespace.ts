// Modules and the names in them, whether they were read from source or are Julia's own.
import type { SymbolKind } from '@common/features/code-help/model'
import type { Helper } from '@main/julia/helper/question'
import type { Definition } from './file-index'
import { askNames } from './messages'

export interface Site {
  path: string
  definition: Definition
}

/** A global name, in the module that owns it. */
export interface Binding {
  name: string
  kind: SymbolKind
  owner: Namespace
  /** Its definitions in that module. Julia's own names have none. */
  sites: Site[]
  /** What it names, if that is a module. */
  module?: Namespace
}

export interface Entry {
  name: string
  kind: SymbolKind
  detail: string
}

export interface Namespace {
  /** Such as `Base.Math`. */
  readonly title: string
  /** `seen` guards against modules that import from each other. */
  lookUp(name: string, seen?: Set<string | Namespace>): Promise<Binding | undefined>
  /** Its own names, or just those that it exports. */
  entries(which: 'own' | 'exported', seen?: Set<Namespace>): Promise<Entry[]>
}

export async function lookUpPath(
  start: Namespace | undefined,
  names: string[],
  seen?: Set<string | Namespace>,
): Promise<Binding | undefined> {
  const [name, ...rest] = names
  const binding = name === undefined ? undefined : await start?.lookUp(name, seen)
  return rest.length > 0 ? lookUpPath(binding?.module, rest, seen) : binding
}

/** Base, Core and their modules, as the helper process has them. With no Julia they are empty. */
export class BuiltIn implements Namespace {
  private table: Promise<Map<string, Entry & { exported: boolean }>> | undefined
  private readonly children = new Map<string, BuiltIn>()

  constructor(
    readonly title: string,
    private readonly ask: Helper,
  ) {}

  async lookUp(name: string): Promise<Binding | undefined> {
    const entry = (await this.names()).get(name)
    if (!entry) return undefined
    const isSelf = name === this.title.split('.').at(-1)
    if (entry.kind === 'module' && !this.children.has(name))
      this.children.set(name, isSelf ? this : new BuiltIn(`${this.title}.${name}`, this.ask))
    return { name, kind: entry.kind, owner: this, sites: [], module: this.children.get(name) }
  }

  async entries(which: 'own' | 'exported'): Promise<Entry[]> {
    return [...(await this.names()).values()].filter(({ exported }) => exported || which === 'own')
  }

  async lookUpExported(name: string): Promise<Binding | undefined> {
    return (await this.names()).get(name)?.exported ? this.lookUp(name) : undefined
  }

  private names(): NonNullable<typeof this.table> {
    return (this.table ??= askNames(this.ask, { owner: this.title }).then(
      ({ byKind, exported }) => {
        const isExported = new Set(exported)
        const entries = (['module', 'type', 'function', 'constant'] as const).flatMap((kind) =>
          byKind[kind].map((name) => ({
            name,
            kind: name.startsWith('@') ? ('macro' as const) : kind,
            detail: this.title,
            exported: isExported.has(name),
          })),
        )
        return new Map(entries.sort((a, b) => (a.name < b.name ? -1 : 1)).map((entry) => [entry.name, entry]))
      },
      () => new Map(),
    ))
  }
}
