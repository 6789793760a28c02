// Puts the editor's questions to a server, and its answers into Trefoil's terms.
import * as lsp from 'vscode-languageserver-protocol/node'
import { overlap } from '@common/features/code-help/merging'
import type { FileHits } from '@common/features/code-help/model'
import type { ServerCompletion, ServerCompletions, ServerTarget } from '@common/features/code-help/servers'
import { TrefoilError } from '@common/platform/errors'
import { MAX_SEARCH_HITS } from '@common/platform/limits'
import type { Range } from '@common/platform/lines'
import { withLineFeeds } from '@main/platform/files/line-ends'
import type { Client } from './client'
import { uriOf } from './documents'
import type { Positions } from './positions'

const MAX_COMPLETIONS = 5000
const MAX_KEPT_ACTIONS = 200
const MAX_LABEL_LENGTH = 200
/** A command may wait for the user to look at its edits. */
const COMMAND_TIMEOUT_MS = 30 * 60_000

export interface Place {
  key: string
  line: number
  column: number
}

const fenced = (code: string, language = ''): string => `~~~~~~~~~${language}\n${code}\n~~~~~~~~~`

function markdownOf(content: lsp.Hover['contents'] | null | undefined): string {
  if (Array.isArray(content)) return content.map(markdownOf).join('\n\n')
  if (typeof content === 'string' || !content) return content ?? ''
  if ('language' in content) return fenced(content.value, content.language)
  if (content.kind === lsp.MarkupKind.Markdown) return content.value
  return content.value.replace(/[\\`*_[\]#!~|>-]/g, '\\$&').replace(/\n/g, '  \n')
}

const otherEditsOf = (
  { additionalTextEdits }: lsp.CompletionItem,
  positions: Positions,
): ServerCompletion['otherEdits'] =>
  additionalTextEdits?.map(({ range, newText }) => ({ ...positions.range(range), text: withLineFeeds(newText) })) ?? []

export class Questions {
  private lastId = 0
  private completions = new Map<number, { item: lsp.CompletionItem; positions: Positions }>()
  private readonly offered = new Map<number, { action: lsp.CodeAction; key: string; text: string }>()

  constructor(
    private readonly client: Client,
    private readonly textOf: (key: string) => string | undefined,
  ) {}

  async complete(place: Place & { trigger?: string }): Promise<ServerCompletions | undefined> {
    const { trigger, line, column } = place
    const at = this.at(place, 'completionProvider')
    const { TriggerCharacter, Invoked } = lsp.CompletionTriggerKind
    const context = { triggerKind: trigger ? TriggerCharacter : Invoked, triggerCharacter: trigger }
    const answer = at && (await this.client.ask(lsp.CompletionRequest.type, { ...at.params, context }))
    if (!answer) return undefined
    const { positions } = at
    const { items: all, isIncomplete } = Array.isArray(answer) ? { items: answer, isIncomplete: false } : answer
    this.completions = new Map(all.slice(0, MAX_COMPLETIONS).map((item) => [++this.lastId, { item, positions }]))
    const items = [...this.completions].map(([id, { item }]): ServerCompletion => {
      const { label, textEdit: edit } = item
      const range = edit && positions.range('range' in edit ? edit.range : edit.insert)
      const isAtCursor = range?.line === line && range.endLine === line && range.column <= column
      return {
        id,
        label,
        kind: item.kind,
        detail: item.labelDetails?.description ?? item.detail,
        text: withLineFeeds(edit?.newText ?? item.insertText ?? label),
        isSnippet: item.insertTextFormat === lsp.InsertTextFormat.Snippet,
        sortText: item.sortText ?? label,
        filterText: item.filterText ?? undefined,
        replaces: isAtCursor ? { column: range.column, beyond: Math.max(0, range.endColumn - column) } : undefined,
        otherEdits: otherEditsOf(item, positions),
      }
    })
    return { items, incomplete: isIncomplete || all.length > items.length }
  }

  async describe(id: number): Promise<(Pick<ServerCompletion, 'otherEdits'> & { markdown: string }) | undefined> {
    const { client } = this
    const known = this.completions.get(id)
    if (!known) return undefined
    const resolves = client.capabilities.completionProvider?.resolveProvider
    const item = (resolves && (await client.ask(lsp.CompletionResolveRequest.type, known.item))) || known.item
    const parts = [item.detail && fenced(item.detail), markdownOf(item.documentation)]
    return { markdown: parts.filter(Boolean).join('\n\n'), otherEdits: otherEditsOf(item, known.positions) }
  }

  async hover(place: Place): Promise<string> {
    const at = this.at(place, 'hoverProvider')
    return markdownOf(at && (await this.client.ask(lsp.HoverRequest.type, at.params))?.contents)
  }

  async definitions(place: Place): Promise<ServerTarget[]> {
    const at = this.at(place, 'definitionProvider')
    const links = [(at && (await this.client.ask(lsp.DefinitionRequest.type, at.params))) ?? []]
      .flat()
      .map((each) =>
        'uri' in each
          ? { ...each, whole: each.range }
          : { uri: each.targetUri, range: each.targetSelectionRange, whole: each.targetRange },
      )
    return (await this.byFile(links)).flatMap(({ path, positions, places }) =>
      places.map(({ range, whole }) => {
        const [{ line, column }, extent] = [positions.range(range), positions.range(whole)]
        const label = positions.lines.line(line).trim().slice(0, MAX_LABEL_LENGTH)
        // A range that takes in its last line's end stops at the start of the next.
        const lastLine = Math.max(line, extent.endLine - Number(extent.endColumn === 1))
        return { path, line, column, label, firstLine: extent.line, lastLine }
      }),
    )
  }

  async references(place: Place): Promise<FileHits[]> {
    const at = this.at(place, 'referencesProvider')
    const context = { includeDeclaration: true }
    const found = (at && (await this.client.ask(lsp.ReferencesRequest.type, { ...at.params, context }))) ?? []
    return (await this.byFile(found.slice(0, MAX_SEARCH_HITS))).map(({ path, positions, places }) => ({
      path,
      hits: places.map(({ range }) => positions.lines.hit(...positions.span(range))),
    }))
  }

  async actions(place: Place & Range): Promise<{ id: number; title: string }[]> {
    const at = this.at(place, 'codeActionProvider')
    if (!at) return []
    const { key, line, endLine, endColumn } = place
    const { textDocument, position: start } = at.params
    const here = this.client.diagnostics.of(key).filter(({ shown }) => shown.line <= endLine && line <= shown.endLine)
    // As with Trefoil's own fixes, the cursor may be anywhere on a problem's line. Servers go by the range.
    const isBeside = line === endLine && here.length > 0 && !here.some(({ shown }) => overlap(shown, place))
    const range = isBeside
      ? { start: at.positions.position(line, 1), end: at.positions.position(line, Infinity) }
      : { start, end: at.positions.position(endLine, endColumn) }
    const context = { diagnostics: here.map(({ given }) => given), triggerKind: lsp.CodeActionTriggerKind.Invoked }
    const found = (await this.client.ask(lsp.CodeActionRequest.type, { textDocument, range, context })) ?? []
    for (const id of [...this.offered.keys()].slice(0, -MAX_KEPT_ACTIONS)) this.offered.delete(id)
    return found.flatMap((each) => {
      const action: lsp.CodeAction = lsp.Command.is(each) ? { title: each.title, command: each } : each
      if (action.disabled || (action.command && !action.edit && !this.canRun(action.command))) return []
      this.offered.set(++this.lastId, { action, key, text: at.positions.lines.text })
      return { id: this.lastId, title: action.title }
    })
  }

  async perform(id: number): Promise<void> {
    const { client } = this
    const offer = this.offered.get(id)
    const provider = client.capabilities.codeActionProvider
    const isPartial = typeof provider === 'object' && provider.resolveProvider && !offer?.action.edit
    const action =
      offer && isPartial ? await client.ask(lsp.CodeActionResolveRequest.type, offer.action) : offer?.action
    if (!offer || !action || this.textOf(offer.key) !== offer.text)
      throw new TrefoilError('failed', 'The text has changed since this was offered. Ask for the fixes again.')
    if (action.edit && !(await client.apply(action.title, action.edit))) return
    if (!action.command || !this.canRun(action.command)) return
    const params = { command: action.command.command, arguments: action.command.arguments }
    await client.ask(lsp.ExecuteCommandRequest.type, params, { kind: `action ${id}`, timeoutMs: COMMAND_TIMEOUT_MS })
  }

  /** Other commands belong to some editor's extension. */
  private canRun({ command }: lsp.Command): boolean {
    return this.client.capabilities.executeCommandProvider?.commands.includes(command) ?? false
  }

  private at(
    { key, line, column }: Place,
    capability: keyof lsp.ServerCapabilities,
  ): { params: lsp.TextDocumentPositionParams; positions: Positions } | undefined {
    const text = this.textOf(key)
    if (text === undefined || !this.client.capabilities[capability]) return undefined
    const positions = this.client.documents.positionsIn(text)
    return { params: { textDocument: { uri: uriOf(key) }, position: positions.position(line, column) }, positions }
  }

  /** Leaves out places that the editor could not open. */
  private async byFile<Found extends lsp.Location>(
    found: Found[],
  ): Promise<{ path: string; positions: Positions; places: Found[] }[]> {
    const { documents } = this.client
    const files = []
    for (const uri of new Set(found.map((each) => each.uri))) {
      const path = await documents.keyOf(uri)
      const text = path && (await documents.textOf(path))
      const places = found.filter((each) => each.uri === uri)
      if (path && text !== undefined) files.push({ path, positions: documents.positionsIn(text), places })
    }
    return files
  }
}
