// `\alpha` and Tab gives α, from the tables of the user's own Julia.
import { api } from '@renderer/api'
import { monaco } from '../monaco'

type Table = Map<string, string>

const NAME_BEFORE_CURSOR = /\\[^\s\\]*$/
const MAX_NAME_LENGTH = 80

let table: Table | undefined
let loading: Promise<Table> | undefined

function loadTable(): Promise<Table> {
  loading ??= api.julia.symbols().then(
    (pairs) => (table = new Map(pairs)),
    () => {
      // With no Julia there is no table. Ask again next time.
      loading = undefined
      return new Map()
    },
  )
  return loading
}

/** Like the REPL, also takes a run of superscripts or subscripts such as `\^12`. */
function lookUp(symbols: Table, name: string): string | undefined {
  const [, script, run = ''] = /^(\\[\^_])(.{2,})$/.exec(name) ?? []
  const parts = [...run].map((character) => symbols.get(script + character))
  return symbols.get(name) ?? (parts.length > 0 && parts.every(Boolean) ? parts.join('') : undefined)
}

function nameRange(model: monaco.editor.ITextModel, { lineNumber, column }: monaco.Position): monaco.Range | undefined {
  const before = model.getValueInRange(
    new monaco.Range(lineNumber, Math.max(1, column - MAX_NAME_LENGTH), lineNumber, column),
  )
  const name = NAME_BEFORE_CURSOR.exec(before)?.[0]
  return name === undefined ? undefined : new monaco.Range(lineNumber, column - name.length, lineNumber, column)
}

function replace(editor: monaco.editor.ICodeEditor, symbols: Table, ranges: monaco.Range[]): boolean {
  const model = editor.getModel()
  const edits = ranges.flatMap((range) => {
    const text = model && lookUp(symbols, model.getValueInRange(range))
    return text ? { range, text } : []
  })
  if (!model || edits.length === 0) return false
  editor.trigger('symbols', 'hideSuggestWidget', null)
  editor.pushUndoStop()
  model.pushEditOperations(editor.getSelections(), edits, () => null)
  editor.pushUndoStop()
  return true
}

/** The first Tab may come before the table. Typing goes on meanwhile, so the names are tracked. */
async function replaceWhenLoaded(editor: monaco.editor.ICodeEditor, ranges: monaco.Range[]): Promise<void> {
  const stickiness = monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges
  const tracked = editor.createDecorationsCollection(ranges.map((range) => ({ range, options: { stickiness } })))
  replace(editor, await loadTable(), tracked.getRanges())
  tracked.clear()
}

export function completeSymbolsOnTab(editor: monaco.editor.ICodeEditor): void {
  editor.onKeyDown((event) => {
    const model = editor.getModel()
    const isTab = event.keyCode === monaco.KeyCode.Tab && !event.shiftKey && !event.ctrlKey && !event.altKey
    if (!isTab || !model || !editor.hasTextFocus() || editor.getOption(monaco.editor.EditorOption.readOnly)) return
    const ranges = (editor.getSelections() ?? []).flatMap(
      (selection) => (selection.isEmpty() && nameRange(model, selection.getPosition())) || [],
    )
    if (ranges.length === 0) return
    if (!table) void replaceWhenLoaded(editor, ranges)
    // Half a name leaves Tab to the list of suggestions.
    else if (!replace(editor, table, ranges)) return
    event.preventDefault()
    event.stopPropagation()
  })
}

export function suggestSymbols(): void {
  monaco.languages.registerCompletionItemProvider('julia', {
    triggerCharacters: ['\\'],
    async provideCompletionItems(model, position) {
      const range = nameRange(model, position)
      if (!range) return { suggestions: [] }
      const kind = monaco.languages.CompletionItemKind.Constant
      const symbols = await loadTable()
      if (model.isDisposed()) return undefined
      const suggestions = [...symbols].map(([name, text]) => ({
        label: { label: name, description: text },
        insertText: text,
        kind,
        range,
      }))
      return { suggestions }
    },
  })
}
