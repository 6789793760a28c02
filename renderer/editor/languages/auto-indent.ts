import { indentationFor, startsWithCloser } from '@common/julia/syntax/indent'
import { monaco } from '../monaco'

/** Present on every code editor, though missing from Monaco's declarations. */
interface TypingEvents {
  onDidType(listener: (text: string) => void): monaco.IDisposable
}

/** Indenting reads the file from its top, which past this many lines would be felt. */
const MAX_LINES_READ = 20_000
/** A closing word, or one letter more: `endpoint` must get its indentation back. */
const JUST_TYPED_CLOSER = /^\s*(?:(?:end|else|elseif|catch|finally)[\p{L}\p{N}_!]?|[)\]}])$/u

function reindent(editor: monaco.editor.ICodeEditor, model: monaco.editor.ITextModel, lineNumber: number): void {
  const { insertSpaces, indentSize } = model.getOptions()
  const line = model.getLineContent(lineNumber)
  const above = Array.from({ length: lineNumber - 1 }, (_, index) => model.getLineContent(index + 1))
  const cursor = editor.getPosition()
  const fitting = indentationFor(above, line, insertSpaces ? ' '.repeat(indentSize) : '\t')
  const isLeftEmpty = line.trim() === '' && cursor?.lineNumber !== lineNumber
  const wanted = fitting !== null && isLeftEmpty ? '' : fitting
  const width = line.length - line.trimStart().length
  if (wanted === null || wanted === line.slice(0, width)) return
  const range = new monaco.Range(lineNumber, 1, lineNumber, width + 1)
  const column = cursor?.lineNumber === lineNumber ? Math.max(cursor.column - width, 1) + wanted.length : undefined
  const selections = column === undefined ? undefined : [new monaco.Selection(lineNumber, column, lineNumber, column)]
  editor.executeEdits('indent', [{ range, text: wanted }], selections)
}

/** Indents by Julia's blocks. Monaco's own rules are patterns, which cannot tell `end` from `a[end]`. */
export function indentAsTyped(editor: monaco.editor.ICodeEditor): void {
  ;(editor as unknown as TypingEvents).onDidType((text) => {
    const model = editor.getModel()
    const cursor = editor.getPosition()
    if (model?.getLanguageId() !== 'julia' || !cursor || editor.getSelections()?.length !== 1) return
    const { lineNumber, column } = cursor
    if (lineNumber > MAX_LINES_READ) return
    const line = model.getLineContent(lineNumber)
    if (text === '\n') {
      const left = model.getLineContent(lineNumber - 1)
      if (left.trim() === '' || startsWithCloser(left)) reindent(editor, model, lineNumber - 1)
      reindent(editor, model, lineNumber)
    } else if (column > line.trimEnd().length && JUST_TYPED_CLOSER.test(line)) {
      reindent(editor, model, lineNumber)
    }
  })
}
