// The servers' part of a list of suggestions. Nothing here makes the list wait.
import { bareLabel } from '@common/features/code-help/merging'
import type { ServerCompletion, ServerCompletions } from '@common/features/code-help/servers'
import { api } from '@renderer/api'
import { monaco } from '@renderer/editor/monaco'
import type { TextDocument } from '@renderer/editor/text-document'
import { placeFor } from './questions'
import { runningFor } from './store'

const { CompletionItemKind: Kind, CompletionItemInsertTextRule: InsertRule } = monaco.languages

/** In the protocol's order, from 1. */
const KINDS = [
  ...[Kind.Text, Kind.Method, Kind.Function, Kind.Constructor, Kind.Field, Kind.Variable, Kind.Class, Kind.Interface],
  ...[Kind.Module, Kind.Property, Kind.Unit, Kind.Value, Kind.Enum, Kind.Keyword, Kind.Snippet, Kind.Color, Kind.File],
  ...[Kind.Reference, Kind.Folder, Kind.EnumMember, Kind.Constant, Kind.Struct, Kind.Event, Kind.Operator],
  Kind.TypeParameter,
]
/** How long an answer serves for the word that it was about. */
const FRESH_MS = 5000
const NAME_LETTERS = /^[\p{L}\p{N}_!]*$/u
const NOTHING: ServerCompletions = { items: [], incomplete: false }

export type ServerSuggestion = monaco.languages.CompletionItem & { origin?: { server: string; id: number } }

export interface ServerList {
  /** Each has something to show. */
  answered: Promise<unknown>
  /** What has come so far that `own` lacks. Each of `later` gives what one more answer adds. */
  beside(own: ServerSuggestion[]): { suggestions: ServerSuggestion[]; incomplete: boolean; later: Promise<unknown[]>[] }
}

interface Question {
  document: TextDocument
  line: number
  /** The line up to the cursor, and the length of all the other text. */
  before: string
  restLength: number
  wordStart: number
  coming: Promise<ServerCompletions>
  answer?: ServerCompletions & { time: number }
  /** For the same word. It stands in until this one is answered, so that the list does not flicker. */
  earlier?: Question
}

/** By server. An answer that came after its list is found here by the request that it brings about. */
const lastAsked = new Map<string, Question>()

function questionFor(server: string, document: TextDocument, position: monaco.IPosition, trigger?: string): Question {
  const { model } = document
  const line = position.lineNumber
  const before = model.getLineContent(line).slice(0, position.column - 1)
  const restLength = model.getValueLength() - before.length
  const last = lastAsked.get(server)
  const isSameWord =
    last?.document === document &&
    last.line === line &&
    last.restLength === restLength &&
    before.startsWith(last.before) &&
    NAME_LETTERS.test(before.slice(last.before.length))
  if (isSameWord && !last.answer) return last
  const earlier = isSameWord && last.answer?.items.length ? last : undefined
  const isFresh = earlier?.answer && performance.now() - earlier.answer.time < FRESH_MS
  if (isFresh && (earlier.before === before || !earlier.answer?.incomplete)) return earlier

  if (earlier) earlier.earlier = undefined
  const coming = api.languageServers.complete({ ...placeFor(server, document, position), trigger }).catch(() => NOTHING)
  const wordStart = model.getWordUntilPosition(position).startColumn
  const question: Question = { document, line, before, restLength, wordStart, coming, earlier }
  void coming.then((answer) => (question.answer = { ...answer, time: performance.now() }))
  lastAsked.set(server, question)
  return question
}

const editsOf = (edits: ServerCompletion['otherEdits']): monaco.editor.ISingleEditOperation[] | undefined =>
  // Monaco waits for an item's description to bring them only where it has none.
  edits.length === 0
    ? undefined
    : edits.map(({ line, column, endLine, endColumn, text }) => ({
        range: new monaco.Range(line, column, endLine, endColumn),
        text,
      }))

function suggestionFor(
  server: string,
  item: ServerCompletion,
  { wordStart }: Question,
  { lineNumber, column }: monaco.IPosition,
): ServerSuggestion {
  const { replaces = { column: wordStart, beyond: 0 } } = item
  return {
    label: { label: item.label, description: item.detail },
    kind: KINDS[(item.kind ?? 1) - 1] ?? Kind.Text,
    insertText: item.text,
    insertTextRules: item.isSnippet ? InsertRule.InsertAsSnippet : undefined,
    filterText: item.filterText,
    // After Trefoil's own, among equally good matches.
    sortText: `9${item.sortText}`,
    range: new monaco.Range(lineNumber, replaces.column, lineNumber, column + replaces.beyond),
    additionalTextEdits: editsOf(item.otherEdits),
    origin: { server, id: item.id },
  }
}

export function askServers(document: TextDocument, position: monaco.IPosition, trigger?: string): ServerList {
  const asked = runningFor(document)
    .filter(({ triggers }) => trigger === undefined || triggers.includes(trigger))
    .map(({ name }) => ({ name, question: questionFor(name, document, position, trigger) }))
  return {
    answered: Promise.all(asked.flatMap(({ question }) => (question.earlier ? [] : question.coming))),
    beside(own) {
      const taken = new Set(own.map(({ label }) => bareLabel(typeof label === 'string' ? label : label.label)))
      const newIn = ({ items }: ServerCompletions): ServerCompletion[] =>
        items.filter(({ label }) => !taken.has(bareLabel(label)))
      const suggestions = asked.flatMap(({ name, question }) => {
        const source = question.answer ? question : (question.earlier ?? question)
        const items = newIn(source.answer ?? NOTHING)
        for (const { label } of source === question ? items : []) taken.add(bareLabel(label))
        return items.map((item) => suggestionFor(name, item, source, position))
      })
      // A server that had nothing for the start of a word may have something for more of it.
      const incomplete = asked.some(({ question: { answer } }) => !answer?.items.length || answer.incomplete)
      const later = asked.flatMap(({ question }) => (question.answer ? [] : question.coming.then(newIn)))
      return { suggestions, incomplete, later }
    },
  }
}

export async function describeSuggestion({
  origin,
}: ServerSuggestion): Promise<(Pick<ServerSuggestion, 'additionalTextEdits'> & { markdown: string }) | undefined> {
  const found = origin && (await api.languageServers.describe(origin).catch(() => null))
  return found ? { markdown: found.markdown, additionalTextEdits: editsOf(found.otherEdits) } : undefined
}
