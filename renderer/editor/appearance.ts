import { useSettings } from '@renderer/workbench/settings'
import { tokenReader, useTheme } from '@renderer/workbench/theme'
import { monaco } from './monaco'

/** Token names, Julia's and Monarch's, by the design token that colours them. */
const SYNTAX: Record<string, string[]> = {
  'syntax-keyword': ['keyword', 'interpolation'],
  'syntax-function': ['function', 'key', 'string.link'],
  'syntax-type': ['type', 'tag'],
  'syntax-string': ['string', 'character', 'variable'],
  'syntax-docstring': ['docstring'],
  'syntax-number': ['number', 'constant', 'escape'],
  'syntax-symbol': ['symbol'],
  'syntax-macro': ['macro'],
  'syntax-operator': ['operator'],
  'syntax-comment': ['comment'],
  text: [''],
}

const SURFACES: Record<string, string[]> = {
  surface: ['editor.background', 'editorGutter.background', 'input.background', 'minimap.background'],
  raised: ['editorWidget.background', 'editorSuggestWidget.background', 'editorHoverWidget.background'],
  text: [
    'editor.foreground',
    'foreground',
    'input.foreground',
    'editorLineNumber.activeForeground',
    'editorSuggestWidget.selectedForeground',
    'list.activeSelectionForeground',
  ],
  faint: ['editorLineNumber.foreground', 'input.placeholderForeground'],
  muted: ['editorHint.foreground', 'icon.foreground', 'editorGutter.foldingControlForeground'],
  border: ['editorIndentGuide.background1', 'diffEditor.border', 'diffEditor.diagonalFill'],
  'border-strong': [
    'editorIndentGuide.activeBackground1',
    'editorWidget.border',
    'editorHoverWidget.border',
    'editorSuggestWidget.border',
    'input.border',
    'editorBracketMatch.border',
    'editorWhitespace.foreground',
  ],
  accent: [
    'editorCursor.foreground',
    'textLink.foreground',
    'textLink.activeForeground',
    'editorHoverWidget.highlightForeground',
    'focusBorder',
    'inputOption.activeBorder',
    'inputOption.activeForeground',
    'editorSuggestWidget.highlightForeground',
    'editorSuggestWidget.focusHighlightForeground',
  ],
  'accent-soft': [
    'editor.inactiveSelectionBackground',
    'editor.selectionHighlightBackground',
    'editorBracketMatch.background',
    'inputOption.activeBackground',
    'editorSuggestWidget.selectedBackground',
    'editor.foldBackground',
  ],
  selection: ['editor.selectionBackground'],
  line: ['editor.lineHighlightBackground'],
  hover: ['list.hoverBackground', 'scrollbar.shadow'],
  match: ['editor.findMatchBackground', 'editor.findMatchHighlightBackground'],
  scrollbar: ['scrollbarSlider.background', 'scrollbarSlider.hoverBackground', 'scrollbarSlider.activeBackground'],
  'good-soft': ['diffEditor.insertedLineBackground', 'diffEditor.insertedTextBackground'],
  'bad-soft': ['diffEditor.removedLineBackground', 'diffEditor.removedTextBackground'],
  bad: ['editorError.foreground'],
  warn: ['editorWarning.foreground'],
  chrome: ['editorHoverWidget.statusBarBackground', 'textCodeBlock.background', 'textBlockQuote.background'],
}

function defineTheme(): void {
  const colour = tokenReader()
  const spread = (table: Record<string, string[]>): [string, string][] =>
    Object.entries(table).flatMap(([token, names]) => names.map((name): [string, string] => [name, colour(token)]))
  monaco.editor.defineTheme('trefoil', {
    base: useTheme.getState().dark ? 'vs-dark' : 'vs',
    inherit: false,
    rules: [
      ...spread(SYNTAX).map(([token, foreground]) => ({ token, foreground })),
      { token: 'strong', fontStyle: 'bold' },
      { token: 'emphasis', fontStyle: 'italic' },
    ],
    colors: Object.fromEntries(spread(SURFACES)),
  })
  monaco.editor.setTheme('trefoil')
}

export function followThemeInEditors(): void {
  defineTheme()
  useTheme.subscribe(defineTheme)
}

export function editorOptions(): monaco.editor.IEditorOptions & monaco.editor.IGlobalEditorOptions {
  const { editorFontSize, wordWrap, minimap, suggestWhileTyping } = useSettings.getState()
  return {
    fontFamily: useTheme.getState().codeFont,
    fontSize: editorFontSize,
    lineHeight: Math.round(editorFontSize * 1.62),
    wordWrap: wordWrap ? 'on' : 'off',
    minimap: { enabled: minimap },
    automaticLayout: true,
    padding: { top: 8, bottom: 120 },
    scrollBeyondLastLine: false,
    // Room to scroll to a result at the end of the longest line.
    scrollBeyondLastColumn: 24,
    lineNumbersMinChars: 4,
    overviewRulerBorder: false,
    hideCursorInOverviewRuler: true,
    scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
    fixedOverflowWidgets: true,
    // The desktop's Cut, Copy and Paste act on a text area.
    editContext: false,
    // Only Tab takes a suggestion, so that Enter after `A\b` makes a new line.
    quickSuggestions: suggestWhileTyping && { other: 'on', comments: 'off', strings: 'off' },
    // Near misses would fill the list with names from Base.
    suggest: { filterGraceful: false },
    lightbulb: { enabled: monaco.editor.ShowLightbulbIconMode.Off },
    renderValidationDecorations: 'on',
    acceptSuggestionOnEnter: 'off',
    wordBasedSuggestions: 'currentDocument',
    unusualLineTerminators: 'off',
    wordSeparators: '`~@#$%^&*()-=+[{]}\\|;:\'",.<>/?',
  }
}

/** Keeps an editor in step with the settings until the returned function is called. */
export function followSettings(editor: { updateOptions(options: ReturnType<typeof editorOptions>): void }): () => void {
  const apply = (): void => editor.updateOptions(editorOptions())
  const stops = [useSettings.subscribe(apply), useTheme.subscribe(apply)]
  return () => stops.forEach((stop) => stop())
}

const BLINKING_MS = 4000

/** A cursor that blinks for ever would keep an idle window drawing. */
export function blinkWhileInUse(editor: monaco.editor.ICodeEditor): void {
  let timer: ReturnType<typeof setTimeout> | undefined
  function blink(): void {
    if (timer === undefined) editor.updateOptions({ cursorBlinking: 'blink' })
    clearTimeout(timer)
    timer = setTimeout(() => {
      timer = undefined
      editor.updateOptions({ cursorBlinking: 'solid' })
    }, BLINKING_MS)
  }
  editor.onDidFocusEditorText(blink)
  editor.onDidChangeCursorPosition(blink)
  editor.onDidDispose(() => clearTimeout(timer))
}
