// What can be typed at a place.
import { dirname, resolve } from 'node:path'
import { parametersOf } from '@common/features/code-help/calls'
import type { Completion, Completions } from '@common/features/code-help/model'
import { lexLines } from '@common/julia/syntax/lexer'
import { within } from '@common/platform/async'
import { isAbsolutePath } from '@common/platform/paths'
import { listFolder } from '@main/platform/files/entries'
import { expandHome } from '@main/platform/files/expand-home'
import { callAround } from './analysis/describe'
import { lookUpPath, type Entry, type Namespace } from './analysis/namespace'
import type { Project } from './analysis/project'
import { fieldNamesOf, placeIn, typeOf } from './analysis/types'
import { surroundingOf, type Cursor, type Surrounding } from './analysis/view'
import { isVariable, type Occurrence } from './reading/scope'
import { nodesAround } from './syntax/node'

/** How long a list waits for a package that is still being read. */
const PATIENCE_MS = 150
/** Where there is nothing else to show. */
const LONG_PATIENCE_MS = 5000
const RANKS = { argument: 0, local: 1, own: 2, imported: 3, builtIn: 4, keyword: 5 }

const NAME = String.raw`[\p{L}\p{So}_∇∂][\p{L}\p{N}\p{M}\p{So}_!′]*`
const CHAIN = `${NAME}(?:\\.${NAME})*`
const WORD = new RegExp(`@?(?:${NAME})?$`, 'u')
const QUALIFIER = new RegExp(`(?<![.)\\]])(${CHAIN})\\.$`, 'u')
const INDEXING = new RegExp(`(?<![.)\\]])(${CHAIN})\\[(:[\\p{L}\\p{N}_!]*|"[^"]*|)$`, 'u')
const IMPORT =
  /^\s*(?:@\w+\s+)?(?:using|import)\s+(?:([.\p{L}\p{N}_]+)\s*:(?:[^;]*,)?\s*|(?:[^:;]*,\s*)?([.\p{L}\p{N}_]*))$/u
const KEYWORDS =
  'abstract baremodule break catch const continue do else elseif end export false finally global import local mutable primitive public quote return true using where'.split(
    ' ',
  )

/** The editor matches what is typed from the start of a name or of one of its parts, so the rest need not be sent. */
function hasPartStarting(label: string, typed: string): boolean {
  const [first = ''] = typed.toLowerCase()
  const lower = label.toLowerCase()
  return (
    lower.startsWith(first) ||
    lower.includes(`_${first}`) ||
    lower.startsWith(`@${first}`) ||
    label.includes(first.toUpperCase())
  )
}

class Gatherer {
  readonly items = new Map<string, Completion>()
  incomplete = false

  /** The first to offer a name has it, so nearer sources go first. */
  add(items: Completion[]): void {
    for (const item of items) if (!this.items.has(item.label)) this.items.set(item.label, item)
  }

  async wait<Value>(source: Promise<Value>, patience = PATIENCE_MS): Promise<Value | undefined> {
    const outcome = await within(
      patience,
      source.then((value) => ({ value })),
    )
    this.incomplete ||= !outcome
    return outcome?.value
  }
}

const offered = (entries: Entry[] | undefined, rank: number): Completion[] =>
  (entries ?? [])
    .filter(({ name }) => /^@?[\p{L}\p{So}_]/u.test(name))
    .map(({ name, kind, detail }) => ({ label: name, kind, detail, rank }))

/** The kind of token that the text ends in, if it is an open string or a comment. */
function endsInside(text: string): 'string' | 'comment' | 'docstring' | undefined {
  const last = [...lexLines(`${text}x`)].at(-1)?.tokens.at(-1)?.kind
  return last === 'string' || last === 'comment' || last === 'docstring' ? last : undefined
}

async function pathsFor(project: Project, key: string, line: string, typed: string): Promise<Completion[]> {
  // `include` goes by the file, and all else by Julia's working folder.
  const beside = /\binclude|@__DIR__/.test(line) || project.folder === null
  const start = beside && isAbsolutePath(key) ? dirname(key) : project.folder
  if (start === null) return []
  const entries = await listFolder(resolve(start, expandHome(typed))).catch(() => [])
  return entries.slice(0, 2000).map(({ name, isFolder }) => ({
    label: name.replace(/[\\"$]/g, '\\$&'),
    kind: isFolder ? 'folder' : 'file',
    rank: Number(name.startsWith('.')),
  }))
}

function localsAt({ view, isBroken }: Surrounding, from: number, offset: number): Completion[] {
  const scope = view.scopeAt(offset)
  // In what is half written, scopes cannot be trusted, so every variable before the cursor counts.
  const isOffered = (each: Occurrence): boolean =>
    each.start !== from &&
    isVariable(each) &&
    (scope?.ownerOf(each.name) !== undefined || (isBroken && each.start < from && each.writes !== undefined))
  return view.occurrences.filter(isOffered).map(({ name }) => ({ label: name, kind: 'local', rank: RANKS.local }))
}

async function addVisible(gatherer: Gatherer, { module }: Surrounding, project: Project): Promise<void> {
  gatherer.add(offered(await gatherer.wait(module.entries('own')), RANKS.own))
  for (const { path, names, alias } of module.imports) {
    const labels = names?.map(({ as }) => as) ?? [alias ?? path.at(-1) ?? '']
    gatherer.add(
      offered(
        labels.map((name) => ({ name, kind: names ? 'function' : 'module', detail: path.join('.') })),
        RANKS.imported,
      ),
    )
  }
  const exportsOf = async (source: Namespace | undefined): Promise<Entry[]> => source?.entries('exported') ?? []
  const used = module.plainUsings.map(({ path }) => module.imported(path).then((binding) => exportsOf(binding?.module)))
  const builtIn = module.imported(['Core']).then((binding) => exportsOf(binding?.module))
  const lists = await Promise.all([...used, exportsOf(project.base), builtIn].map((list) => gatherer.wait(list)))
  lists.forEach((list, index) => gatherer.add(offered(list, index < used.length ? RANKS.imported : RANKS.builtIn)))
}

/** The fields of what stands before the dot at `dot`, if its type is known. */
async function fieldsBefore({ view }: Surrounding, dot: number): Promise<Completion[]> {
  const access = nodesAround(view.tree.root, { start: dot, end: dot + 1 }).findLast(({ kind }) => kind === '.')
  const type = await typeOf(access?.args[0], placeIn(view, dot))
  // Those of Julia's own types are mostly its private affair.
  const labels = type && (!type.facts || type.labels) ? fieldNamesOf(type) : []
  return labels.map((label) => ({ label, kind: 'field', detail: type?.name, rank: 0 }))
}

export async function complete(project: Project, place: Cursor): Promise<Completions> {
  const { key, offset } = place
  const surrounding = await surroundingOf(project, place)
  const { view, module } = surrounding
  const { lines } = view
  const line = lines.text.slice(Math.max(lines.offsetAt(lines.lineAt(offset), 1), offset - 300), offset)
  const gatherer = new Gatherer()
  const word = WORD.exec(line)?.[0] ?? ''
  const done = (more: Partial<Completions> = {}): Completions => ({
    items: [...gatherer.items.values()].filter(({ label }) => more.from !== undefined || hasPartStarting(label, word)),
    from: offset - word.length,
    incomplete: gatherer.incomplete,
    isPlainName: false,
    ...more,
  })
  const isLocal = (name = ''): boolean => {
    // A dot with nothing after it lies just outside the statement.
    const owner = view.scopeAt(offset, 1)?.ownerOf(name)
    return owner !== undefined && !owner.isAmbiguous(name)
  }
  const live = (names: string[], wants: 'fields' | 'keys' | 'names'): Completions['live'] =>
    isLocal(names[0]) ? undefined : { module: module.title, names, wants }

  const inside = endsInside(lines.text.slice(surrounding.start, offset))
  const [, indexed, keyTyped = ''] = (inside !== 'comment' && INDEXING.exec(line)) || []
  if (indexed) return done({ from: offset - keyTyped.length, live: live(indexed.split('.'), 'keys') })
  if (inside === 'string') {
    const [, folder = '', name = ''] = /"([^"$]*\/)?([^"/$]*)$/.exec(line) ?? []
    if (
      folder ||
      /\b(include\w*|open|read\w*|load|isfile|isdir|cd|joinpath|File|write|save\w*)\([^"()]*"[^"]*$/.test(line)
    )
      gatherer.add(await pathsFor(project, key, line, folder))
    return done({ from: offset - name.length })
  }
  const before = line.slice(0, line.length - word.length)
  // Not in a number such as `1e3`, a symbol, or a LaTeX name.
  if (inside || /(?:[\d\\]|(?:^|[\s(,[=]):)$/.test(before)) return done()

  const [isImport, selectedFrom, parent = ''] = IMPORT.exec(before) ?? []
  const from = selectedFrom ?? parent.replace(/(?<=[^.])\.$/, '')
  if (isImport && !from) {
    const loadable = await project.packages.loadable(isAbsolutePath(key) ? dirname(key) : (project.folder ?? '/'))
    gatherer.add(
      [...loadable].map(([label, detail]) => ({ label, kind: 'package', detail, rank: Number(detail !== 'project') })),
    )
    return done()
  }
  const names = QUALIFIER.exec(before)?.[1]?.split('.')
  if (isImport || (names && !isLocal(names[0]))) {
    const found = isImport ? module.imported(from.match(/^\.+|[^.]+/g) ?? []) : lookUpPath(module, names ?? [])
    const entries = await gatherer.wait(
      found.then((binding) => binding?.module?.entries('own')),
      LONG_PATIENCE_MS,
    )
    gatherer.add(
      offered(
        entries?.filter(({ kind }) => !isImport || selectedFrom || kind === 'module'),
        RANKS.own,
      ),
    )
    if (entries || isImport) return done()
  }
  if (before.endsWith('.') && !before.endsWith('..')) {
    gatherer.add((await gatherer.wait(fieldsBefore(surrounding, offset - word.length - 1))) ?? [])
    return done({ live: names && live(names, 'fields') })
  }

  if (/[(,;]\s*$|^\s*$/.test(before)) {
    const call = await gatherer.wait(callAround(project, surrounding, offset))
    const keywords = call?.signatures
      .flatMap(parametersOf)
      .filter(({ name, isKeyword, takesRest }) => isKeyword && !takesRest && !call.usedKeywords.includes(name))
    gatherer.add(
      (keywords ?? []).map(({ name }) => ({
        label: `${name} = `,
        kind: 'argument',
        detail: call?.callee,
        rank: call?.keyword === '' ? RANKS.argument : RANKS.own,
      })),
    )
  }
  gatherer.add(localsAt(surrounding, offset - word.length, offset))
  await addVisible(gatherer, surrounding, project)
  gatherer.add(KEYWORDS.map((label) => ({ label, kind: 'keyword', rank: RANKS.keyword })))
  return done({ isPlainName: true, live: live([], 'names') })
}
