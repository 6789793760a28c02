// Modules and the names in them, whether they were read from source or are Julia's own.
import type { SymbolKind } from '@common/features/code-help/model'
import type { Helper } from '@main/julia/helper/question'
import type { Definition } from '../reading/file-index'
import { askFacts, askNames, type NameFacts } from './messages'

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
  /** It comes from a module that was not found, and its sites only add methods. */
  isForeign?: true
}

export interface Entry {
  name: string
  kind: SymbolKind
  detail: string
}

/** What one question has found or is still looking for, so that modules that import from each other end it. */
export type Search = Map<Namespace, Map<string, Binding | undefined>>

export interface Namespace {
  /** Such as `Base.Math`. */
  readonly title: string
  lookUp(name: string, search?: Search): Promise<Binding | undefined>
  /** What `using` it brings in under that name. */
  exported(name: string, search?: Search): Promise<Binding | undefined>
  /** Its own names, or just those that it exports. */
  entries(which: 'own' | 'exported', seen?: Set<Namespace>): Promise<Entry[]>
}

export async function lookUpPath(
  start: Namespace | undefined,
  names: string[],
  search?: Search,
): Promise<Binding | undefined> {
  const [name, ...rest] = names
  const binding = name === undefined ? undefined : await start?.lookUp(name, search)
  return rest.length > 0 ? lookUpPath(binding?.module, rest, search) : binding
}

/** The value under `key`, which is made if it is not there yet. */
export function remembered<Key, Value>(
  table: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  const value = table.get(key) ?? make()
  table.set(key, value)
  return value
}

/** Whether two bindings are one, as those of a file that several programs include are. */
export function isSameBinding(a: Binding | undefined, b: Binding): boolean {
  if (a?.name !== b.name) return false
  if (a.sites.length === 0 || b.sites.length === 0)
    return a.sites.length === b.sites.length && a.owner.title === b.owner.title
  return a.owner === b.owner || a.sites.some((site) => b.sites.some((other) => isSameSite(site, other)))
}

export const isSameSite = (a: Site, b: Site): boolean =>
  a.path === b.path && a.definition.line === b.definition.line && a.definition.column === b.definition.column

/** Base, Core and their modules, as the helper process has them. With no Julia they are empty. */
export class BuiltIn implements Namespace {
  private table: Promise<Map<string, Entry & { exported: boolean }>> | undefined
  private readonly children = new Map<string, BuiltIn>()

  private readonly answers = new Map<string, Promise<unknown>>()

  constructor(
    readonly title: string,
    private readonly ask: Helper,
  ) {}

  /** Whether Julia has answered. */
  async isKnown(): Promise<boolean> {
    return (await this.names()).size > 0
  }

  /** Asks once for each `key`. Undefined where Julia gave no answer. */
  about<Answer>(key: string, ask: (helper: Helper, owner: string) => Promise<Answer>): Promise<Answer | undefined> {
    return remembered(this.answers, key, () => ask(this.ask, this.title).catch(() => undefined)) as Promise<
      Answer | undefined
    >
  }

  facts(name: string): Promise<NameFacts | undefined> {
    return this.about(`facts ${name}`, (helper, owner) => askFacts(helper, { owner, name }))
  }

  async lookUp(name: string): Promise<Binding | undefined> {
    const kind = (await this.names()).get(name)?.kind ?? ((await this.isKnown()) && (await this.facts(name))?.kind)
    if (!kind) return undefined
    const isSelf = name === this.title.split('.').at(-1)
    const child = (): BuiltIn => (isSelf ? this : new BuiltIn(`${this.title}.${name}`, this.ask))
    const module = kind === 'module' ? remembered(this.children, name, child) : undefined
    return { name, kind, owner: this, sites: [], module }
  }

  async entries(which: 'own' | 'exported'): Promise<Entry[]> {
    return [...(await this.names()).values()].filter(({ exported }) => exported || which === 'own')
  }

  async exported(name: string): Promise<Binding | undefined> {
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
