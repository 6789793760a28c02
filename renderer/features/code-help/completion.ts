import type { Completion, Completions, Explanation } from '@common/features/code-help/model'
import { within } from '@common/platform/async'
import { api } from '@renderer/api'
import { monaco } from '@renderer/editor/monaco'
import { canAnswer, envelopeFor, processOf, withdraw } from '@renderer/julia/questions/answers'
import { activeRepl } from '@renderer/julia/repls/repls'
import { useSettings } from '@renderer/workbench/settings'
import { askAgainIfStill, askAgainOnceAnswered, askAgainOnceFuller, askAgainOnceTypedOn } from './ask-again'
import { askServers, describeSuggestion, type ServerList, type ServerSuggestion } from './servers/suggestions'
import { documentWith } from './servers/store'
import { SNIPPETS } from './snippets'
import { documentOf, placeIn } from './sync'

const { CompletionItemKind: Kind, CompletionItemInsertTextRule: InsertRule } = monaco.languages

const KINDS: Record<Completion['kind'], monaco.languages.CompletionItemKind> = {
  ...{ module: Kind.Module, function: Kind.Function, macro: Kind.Event, type: Kind.Struct, constant: Kind.Constant },
  ...{
    variable: Kind.Variable,
    field: Kind.Field,
    local: Kind.Variable,
    keyword: Kind.Keyword,
    argument: Kind.Property,
  },
  ...{ package: Kind.Module, file: Kind.File, folder: Kind.Folder, key: Kind.Value },
}

/** Names only add to a list. For fields and keys Julia is the one source, and its first answer has it compile. */
const PATIENCE_MS = { names: 60, fields: 2000, keys: 2000, servers: 300 }

/** An answer that came after its list, kept for the one request that it brings about. Julia may be as slow again. */
let lateAnswer: { question: string; items: Completion[] } | undefined

async function liveItems(
  live: Completions['live'],
  model: monaco.editor.ITextModel,
  token: monaco.CancellationToken,
): Promise<Completion[]> {
  const repl = activeRepl()
  if (!live || !canAnswer(repl) || repl.state !== 'idle') return []
  const question = JSON.stringify([processOf(repl), repl.commands, live])
  const kept = lateAnswer
  lateAnswer = undefined
  if (kept?.question === question) return kept.items

  const envelope = envelopeFor(repl.id)
  const kind = ({ names: 'variable', fields: 'field', keys: 'key' } as const)[live.wants]
  const answer = api.inspecting.completions({ ...envelope, ...live }).then(
    (found) => found.map(({ label, type }): Completion => ({ label, kind, detail: type, rank: 2 })),
    () => [],
  )
  const items = await within(PATIENCE_MS[live.wants], answer)
  if (items) return items
  if (live.wants === 'names' || token.isCancellationRequested) withdraw(envelope)
  else {
    const keep = (late: Completion[]): void => void (lateAnswer = { question, items: late })
    void askAgainOnceAnswered(model, answer, keep).finally(() => withdraw(envelope))
  }
  return []
}

/** Monaco leaves out whatever looks like a tag, unless it is in code, and would try to fetch a picture. */
export const withTagsAsText = (markdown: string): string =>
  markdown.replace(
    /(^(?: {4}|\t).*|(`+|^~{3,})[^]*?\2)|<(?=[a-z/!?])|!(?=\[)/gim,
    (found, code?: string) => code ?? (found === '<' ? '&lt;' : '&#33;'),
  )

export const markdownOf = ({ heading, text }: Explanation): monaco.IMarkdownString[] =>
  // A longer fence than any in the code, so that nothing can end it early.
  [`${'`'.repeat(9)}julia\n${heading.replaceAll('`'.repeat(9), '')}\n${'`'.repeat(9)}`, withTagsAsText(text)]
    .filter(Boolean)
    .map((value) => ({ value }))

const textBefore = (model: monaco.editor.ITextModel, { lineNumber, column }: monaco.IPosition): string =>
  model.getValueInRange(new monaco.Range(lineNumber, Math.max(1, column - 200), lineNumber, column))

type Item = ServerSuggestion & { about?: { key: string; offset: number; name: string } }

/** Adds what the servers have said so far. The list is made again when one of them has more. */
function withServers(
  model: monaco.editor.ITextModel,
  servers: ServerList,
  own: Item[],
  token: monaco.CancellationToken,
): Item[] {
  const { suggestions, incomplete, later } = servers.beside(own)
  if (!token.isCancellationRequested) {
    for (const more of later) void askAgainOnceAnswered(model, more, () => undefined)
    if (incomplete) void askAgainOnceTypedOn(model)
  }
  return [...own, ...suggestions]
}

async function withDescription(item: Item): Promise<Item> {
  const found = await describeSuggestion(item)
  return found ? { ...item, ...found, documentation: { value: withTagsAsText(found.markdown) } } : item
}

/** For languages other than Julia, where servers are the only source. */
export const serversCompletionProvider = (triggerCharacters: string[]): monaco.languages.CompletionItemProvider => ({
  triggerCharacters,
  async provideCompletionItems(model, position, { triggerCharacter }, token) {
    const [document, before] = [documentWith(model), textBefore(model, position)]
    if (!document || (triggerCharacter && !useSettings.getState().suggestWhileTyping)) return undefined
    const servers = askServers(document, position, triggerCharacter)
    await within(PATIENCE_MS.servers, servers.answered)
    if (model.isDisposed() || textBefore(model, position) !== before) return undefined
    return { suggestions: withServers(model, servers, [], token) }
  },
  resolveCompletionItem: withDescription,
})

export const completionProvider: monaco.languages.CompletionItemProvider = {
  triggerCharacters: ['.', '@', '"', '/', '[', ':', ';'],

  async provideCompletionItems(model, position, { triggerKind, triggerCharacter }, token) {
    const document = documentOf(model)
    const isUnasked = triggerKind === monaco.languages.CompletionTriggerKind.TriggerCharacter
    const before = textBefore(model, position)
    if (!document || (isUnasked && !useSettings.getState().suggestWhileTyping)) return undefined
    const [place, version] = [placeIn(document, position), model.getVersionId()]
    const servers = askServers(document, position, triggerCharacter)
    // The editor has closed the quote already, and a key brings its own.
    const closing = model.getValueInRange(monaco.Range.fromPositions(position, position.delta(0, 1))) === '"' ? 1 : 0
    const { items, from, incomplete, isPlainName, live } = await api.codeHelp.complete(place).catch(() => NOTHING)
    // After an operator or a bracket, a list of every name would only be in the way.
    const narrowed = isUnasked && isPlainName && !before.endsWith('@')
    const offered = narrowed ? items.filter(({ kind }) => kind === 'argument') : items
    const labels = new Set(offered.map(({ label }) => label))
    const all = [
      ...offered,
      ...(narrowed ? [] : await liveItems(live, model, token)).filter(({ label }) => !labels.has(label)),
    ]
    // Monaco narrows a list by what has been typed since. After any other change, the list is for another place.
    if (model.isDisposed() || textBefore(model, position) !== before) return undefined

    const start = position.delta(0, from - place.offset)
    const range = monaco.Range.fromPositions(start, position)
    const qualifier = /[\p{L}\p{N}_.!]*\.$/u.exec(before.slice(0, before.length - (place.offset - from)))?.[0] ?? ''
    const suggestions: Item[] = all.map(({ label, kind, detail, rank }) => ({
      label: { label, description: detail },
      kind: KINDS[kind],
      insertText: kind === 'folder' ? `${label}/` : label,
      sortText: `${rank}${label}`,
      range: kind === 'key' ? range.setEndPosition(position.lineNumber, position.column + closing) : range,
      command: kind === 'folder' ? { id: 'editor.action.triggerSuggest', title: '' } : undefined,
      about: /^(module|function|macro|type|constant)$/.test(kind) ? { ...place, name: qualifier + label } : undefined,
    }))
    for (const [label, insertText] of isPlainName && !narrowed ? Object.entries(SNIPPETS) : [])
      suggestions.push({
        label: { label, description: '… end' },
        kind: Kind.Snippet,
        insertText,
        insertTextRules: InsertRule.InsertAsSnippet,
        sortText: `2${label}`,
        range,
      })
    const isOvertaken = model.getVersionId() !== version && useSettings.getState().suggestWhileTyping
    const list = { suggestions: narrowed ? suggestions : withServers(model, servers, suggestions, token), incomplete }
    if (token.isCancellationRequested) return list
    if (isOvertaken) void askAgainIfStill(model, place.offset)
    else if (incomplete && !isUnasked) void askAgainOnceFuller(model, place, items.length)
    return list
  },

  async resolveCompletionItem(item: Item) {
    const found = item.about && (await api.codeHelp.explain(item.about).catch(() => null))
    return found
      ? {
          ...item,
          documentation: {
            value: markdownOf(found)
              .map(({ value }) => value)
              .join('\n\n'),
          },
        }
      : withDescription(item)
  },
}

const NOTHING: Completions = { items: [], from: 0, incomplete: false, isPlainName: false }
