// Commands for what Monaco does itself, so that menus and the palette can reach it.
import { isMac } from '@renderer/ui/Keys'
import { byTheControl, type Command } from '@renderer/workbench/commands'
import { isInTerminal } from '@renderer/workbench/keybindings'
import { hasOverlay } from '@renderer/workbench/overlay'
import { pick } from '@renderer/workbench/picker'
import { activeEditor, type OpenEditor } from './editors'

const enabled = (): boolean => activeEditor() !== undefined

function withEditor(action: (open: OpenEditor) => unknown): () => unknown {
  return () => {
    const open = activeEditor()
    open?.editor.focus()
    return open && action(open)
  }
}

const trigger = (action: string): (() => unknown) => withEditor(({ editor }) => editor.trigger('menu', action, null))

/** On macOS their keys reach an ordinary field only through the menu. */
function inFieldOrEditor(fieldCommand: string, action: string): () => unknown {
  return () => {
    const focus = document.activeElement
    if (isInTerminal(focus)) return false
    const isField = focus?.matches('input, textarea:not(.monaco-editor .inputarea)')
    return isField ? document.execCommand(fieldCommand) : hasOverlay() || trigger(action)()
  }
}

async function goToLine({ editor, document }: OpenEditor): Promise<void> {
  const lines = document.model.getLineCount()
  const position = await pick({
    title: 'Go to Line',
    placeholder: `A line from 1 to ${lines}, or line:column`,
    search(query) {
      const [, line = editor.getPosition()?.lineNumber, column = 1] = /^(\d+)(?:[:,]\s*(\d*))?$/.exec(query) ?? []
      const lineNumber = Math.max(1, Math.min(Number(line), lines))
      return [{ label: `Go to line ${lineNumber}`, value: { lineNumber, column: Number(column) } }]
    },
  })
  if (!position) return
  editor.setPosition(position)
  editor.revealPositionInCenterIfOutsideViewport(position)
}

async function paste({ editor }: OpenEditor): Promise<void> {
  editor.trigger('keyboard', 'paste', { text: await navigator.clipboard.readText() })
}

const outsideTerminal = (focus: Element | null): boolean => !isInTerminal(focus)

export const EDIT_COMMANDS: Command[] = [
  {
    id: 'edit.undo',
    title: 'Undo',
    keys: ['Mod+Z'],
    keysWhen: byTheControl,
    menu: ['Edit', 1],
    run: inFieldOrEditor('undo', 'undo'),
  },
  {
    id: 'edit.redo',
    title: 'Redo',
    keys: ['Mod+Shift+Z'],
    keysWhen: byTheControl,
    menu: ['Edit', 1],
    run: inFieldOrEditor('redo', 'redo'),
  },
  {
    id: 'edit.cut',
    title: 'Cut',
    keys: ['Mod+X'],
    keysWhen: byTheControl,
    editorMenu: [5, 1],
    enabled,
    run: trigger('editor.action.clipboardCutAction'),
  },
  {
    id: 'edit.copy',
    title: 'Copy',
    keys: ['Mod+C'],
    keysWhen: byTheControl,
    editorMenu: [5, 2],
    enabled,
    run: trigger('editor.action.clipboardCopyAction'),
  },
  {
    id: 'edit.paste',
    title: 'Paste',
    keys: ['Mod+V'],
    keysWhen: byTheControl,
    editorMenu: [5, 3],
    enabled,
    run: withEditor(paste),
  },
  {
    id: 'edit.selectAll',
    title: 'Select All',
    keys: ['Mod+A'],
    keysWhen: byTheControl,
    menu: ['Edit', 3],
    run: inFieldOrEditor('selectAll', 'editor.action.selectAll'),
  },
  {
    id: 'edit.find',
    title: 'Find',
    keys: ['Mod+F'],
    keysWhen: byTheControl,
    menu: ['Edit', 4],
    editorMenu: [6, 2],
    enabled,
    run: trigger('actions.find'),
  },
  {
    id: 'edit.replace',
    title: 'Replace',
    keys: [isMac ? 'Mod+Alt+F' : 'Mod+H'],
    keysWhen: byTheControl,
    menu: ['Edit', 4],
    enabled,
    run: trigger('editor.action.startFindReplaceAction'),
  },
  {
    id: 'edit.goToLine',
    title: 'Go to Line…',
    keys: ['Ctrl+G'],
    keysWhen: outsideTerminal,
    menu: ['Edit', 4],
    enabled,
    run: withEditor(goToLine),
  },
  {
    id: 'edit.toggleComment',
    title: 'Toggle Comment',
    keys: ['Mod+/'],
    keysWhen: byTheControl,
    menu: ['Edit', 5],
    editorMenu: [6, 1],
    enabled,
    run: trigger('editor.action.commentLine'),
  },
  { id: 'edit.foldAll', title: 'Fold All', enabled, run: trigger('editor.foldAll') },
  { id: 'edit.unfoldAll', title: 'Unfold All', enabled, run: trigger('editor.unfoldAll') },
]
