import type { Name } from '@common/julia/locations'
import { nameAt } from '@common/julia/syntax/at-cursor'
import { modulesAround } from '@common/julia/syntax/blocks'
import { activeEditor, type OpenEditor } from '@renderer/editor/editors'
import type { Command } from '@renderer/workbench/commands'
import { notify } from '@renderer/workbench/notifications'
import { contextOf, moduleFor, outlineOf } from './analysis'

/**
 * The parts of a command that acts on the active Julia editor, or one that `alsoOn` accepts.
 * Its keys apply only in the editor's text.
 */
export function onJuliaEditor(
  action: (open: OpenEditor) => unknown,
  alsoOn?: (open: OpenEditor) => boolean,
): Pick<Command, 'enabled' | 'run' | 'keysWhen'> {
  const target = (): OpenEditor | undefined =>
    [activeEditor()].find(
      (open) =>
        open &&
        !open.document.model.isDisposed() &&
        (open.document.model.getLanguageId() === 'julia' || alsoOn?.(open)),
    )
  return {
    enabled: () => target() !== undefined,
    keysWhen: () => target()?.editor.hasTextFocus() ?? false,
    run() {
      const open = target()
      return open && action(open)
    },
  }
}

/** The selected text or the name at the cursor, with the module that the code there belongs to. */
export async function nameAtCursor({ editor, document }: OpenEditor): Promise<Name | null> {
  const { model } = document
  const selection = editor.getSelection()
  if (!selection) return null
  const [text, offset] = [model.getValue(), model.getOffsetAt(selection.getStartPosition())]
  const name = model.getValueInRange(selection).trim().slice(0, 200) || nameAt(text, offset)
  if (!name) return null
  const [outline, context] = await Promise.all([outlineOf(document, text).catch(() => []), contextOf(document)])
  return { name, module: moduleFor(document, context, modulesAround(text, outline, { start: offset, end: offset })) }
}

export const onNameAtCursor = (action: (name: Name) => unknown): ReturnType<typeof onJuliaEditor> =>
  onJuliaEditor(async (open) => {
    const name = await nameAtCursor(open)
    return name ? action(name) : notify('info', 'There is no name at the cursor.')
  })
