// Writes the entries of a file's index.
import { Lines, type Range } from '@common/platform/lines'
import type { Node, Span } from '../syntax/node'
import { importPath, namePath, renamedIn, signatureOf, textsOf, unwrapped } from '../syntax/shapes'
import { emptyIndex, type Definition, type FileIndex } from './file-index'
import { ANY, isKnown, PROJECT, textOf, Values } from './values'

const MAX_SIGNATURE_LENGTH = 1000
const LOAD_PATH_CHANGE = /\bLOAD_PATH\b|activate\b|\bPkg\.(add|develop)\b|\bpkg"/

/** What holds for the statement that is being indexed. */
export interface Context {
  scope: string
  doubtful?: true
  isGuarded?: true
  isMade?: true
  /** What it assigns is local, as in a test set or a loop. */
  isLocal?: true
  /** It is the right of an assignment. */
  isValue?: true
  doc?: [number, number]
  reexports?: true
  hasKeywords?: true
}

export class IndexWriter {
  readonly index = emptyIndex()
  readonly lines: Lines
  readonly values: Values
  readonly mentioned = new Set<string>()
  readonly spelled = new Set<string>()
  /** Variables that go through a list which is only named. Its symbols are written somewhere, and so are mentioned. */
  readonly listed = new Set<string>()
  /** A loop's body is gone through once for each of its values. */
  private readonly written = new Set<string>()

  constructor(readonly text: string) {
    this.lines = new Lines(text)
    this.values = new Values(text)
  }

  finish(): FileIndex {
    const isNotebook = this.text.includes('### A Pluto.jl notebook ###')
    const changesLoadPath = isNotebook || LOAD_PATH_CHANGE.test(this.text)
    // Pluto gives every notebook names of its own.
    if (isNotebook) this.mark('open', '')
    return { ...this.index, mentioned: [...this.mentioned], spelled: [...this.spelled], isNotebook, changesLoadPath }
  }

  rangeOf({ start, end }: Span): Range {
    return this.lines.range(start, end)
  }

  /** On one line, without comments. */
  source({ start, end }: Span): string {
    return this.text
      .slice(start, Math.min(end, start + 4 * MAX_SIGNATURE_LENGTH))
      .replace(/[ \t]*(#[^\n"]*)?\r?\n\s*/g, ' ')
      .slice(0, MAX_SIGNATURE_LENGTH)
  }

  mark(how: 'opaque' | 'computing' | 'open', scope: string): void {
    for (const list of [this.index[how], this.index.opaque]) if (!list.includes(scope)) list.push(scope)
  }

  /** All its names, but those of macros and within functions. */
  mention(node: Node): void {
    const [head] = node.args
    const isFunction = node.kind === 'function' || (node.kind === '=' && signatureOf(head) !== undefined)
    if (node.kind === 'name') this.mentioned.add(node.text)
    for (const part of isFunction ? [head as Node] : node.args.slice(Number(node.kind === 'macrocall')))
      this.mention(part)
  }

  /** Notes that `node` may define any name that it holds. */
  doubt(node: Node, { scope }: Context): void {
    this.mention(node)
    this.mark('opaque', scope)
  }

  /** Notes what a `$` that could not be worked out may define. */
  noteUnknown(node: Node, { scope }: Context): void {
    const isPattern = textOf(this.values.of(node)).replaceAll(ANY, '') !== ''
    if (node.kind === '$' && !isPattern && !this.listed.has(node.args[0]?.text ?? '')) this.mark('computing', scope)
  }

  /** A name as it is written, or as `$` computes it. */
  nameIn(node: Node): string | undefined {
    if (node.kind === 'name') return node.text
    const name = node.kind === '$' ? textOf(this.values.of(node)) : ANY
    if (!isKnown(name) && name.replaceAll(ANY, '')) this.spelled.add(name)
    return isKnown(name) ? name : undefined
  }

  define(
    named: Node | undefined,
    kind: Definition['kind'],
    whole: Node,
    head: Node | undefined,
    context: Context,
    more: Partial<Definition> = {},
  ): void {
    const { scope, doc, doubtful, isGuarded, isMade, isLocal } = context
    const inner = named && unwrapped(named)
    const [owner, node] = inner?.kind === '.' ? inner.args : [undefined, inner]
    const plain = node && !isLocal ? this.nameIn(node) : undefined
    if (node && plain === undefined && !owner && !isLocal && kind !== 'doc') this.noteUnknown(node, context)
    if (!node || plain === undefined || !this.isNew(node, `${plain} ${more.owner}`)) return
    const { line: firstLine, endLine: lastLine } = this.rangeOf(whole)
    const signature = this.source(head ?? node)
    const isComputed = node.kind === '$' || undefined
    this.index.definitions.push({
      name: (kind === 'macro' ? '@' : '') + plain,
      ...{ kind, scope, doc, doubtful, isGuarded, isMade, firstLine, lastLine, isHidden: isComputed },
      ...this.rangeOf(node),
      qualifier: owner && (namePath(owner) ? textsOf(namePath(owner)) : [this.nameIn(owner) ?? ANY]),
      signature: isComputed ? signature.replace(this.source(node), () => plain) : signature,
      ...more,
    })
  }

  imports(statement: Node, { scope, doubtful, reexports }: Context): void {
    for (const item of statement.args) {
      const [first, ...selected] = (item.kind === 'selection' ? item.args : [item]).map(renamedIn)
      const [module, alias] = first ?? [item]
      const nameOf = (path: Node): string | undefined => path.args.at(-1) && this.nameIn(path.args.at(-1) as Node)
      const names = selected.flatMap(([path, as]) => {
        const name = nameOf(path)
        return name === undefined ? [] : { name, as: as?.text ?? name }
      })
      const isComputed = module.args.some(({ kind }) => kind !== 'name')
      if (isComputed && selected.length === 0) this.mark('open', scope)
      for (const [path, as] of selected) {
        const last = as ?? path.args.at(-1) ?? path
        if (isComputed) this.mention(last)
        if (this.nameIn(last) === undefined) this.noteUnknown(last, { scope })
      }
      if (isComputed || !this.isNew(module, names.map(({ name }) => name).join())) continue
      this.index.imports.push({
        ...{ scope, doubtful, reexports, isUsing: statement.text === 'using' },
        ...this.rangeOf(module),
        lastLine: this.rangeOf(statement).endLine,
        path: importPath(module),
        alias: alias?.text,
        names: selected.length > 0 ? names : undefined,
      })
    }
  }

  /** As `@reexport module M … end` does. */
  reexport(module: Node, context: Context): void {
    const path: Node = { ...module, kind: 'path', text: '.', args: [module] }
    this.imports({ ...module, kind: 'import', text: 'using', args: [path] }, context)
  }

  exports(names: Node[], { scope }: Context): void {
    for (const node of names) {
      const name = this.nameIn(node)
      if (name !== undefined) this.index.exports.push({ name, scope })
      else this.index.writesExports = true
    }
  }

  /** `path` is what `written` comes to. */
  include(written: Node, path: string, { scope, doubtful, isGuarded }: Context): void {
    if (!this.isNew(written, path)) return
    if (path.includes(ANY)) return (this.mark('open', scope), void this.index.loads.push(path))
    const name = `${path.slice(path.lastIndexOf('/') + 1)}"`
    const isLiteral = this.text.slice(written.start, written.end).includes(name) && !path.includes(PROJECT)
    const first = this.text.indexOf(name)
    const isNamedBefore =
      first < written.start && !/include\("[^"\n]*$/.test(this.text.slice(Math.max(0, first - 200), first))
    this.index.includes.push({
      ...{ path, scope, isGuarded },
      ...this.rangeOf(written),
      doubtful: doubtful ?? (!isLiteral || undefined),
      mayBeMade: (isLiteral && isNamedBefore) || undefined,
    })
  }

  private isNew({ start }: Node, detail: string): boolean {
    const key = `${start} ${detail}`
    return !this.written.has(key) && Boolean(this.written.add(key))
  }
}
