// Monaco asks for suggestions only at a key. These ask again when the last answer is known to be lacking.
import { pause, within } from '@common/platform/async'
import { api } from '@renderer/api'
import { monaco } from '@renderer/editor/monaco'
import { suggestControllerOf } from '@renderer/editor/suggest-controller'
import type { placeIn } from './sync'

const PAUSE_MS = 200
const NAME_LETTER = /^[\p{L}\p{N}_!]$/u

/**
 * Gives `act` the editor that is being typed in, and a test of whether the user has left it alone since.
 * With `mayTypeOn`, more letters of the same name do not count.
 */
async function whileUntouched(
  model: monaco.editor.ITextModel,
  act: (editor: monaco.editor.ICodeEditor, isUntouched: () => boolean) => Promise<void>,
  { mayTypeOn = false } = {},
): Promise<void> {
  const editor = monaco.editor.getEditors().find((each) => each.hasTextFocus() && each.getModel() === model)
  if (!editor) return
  let isTouched = false
  const touch = (): void => void (isTouched = true)
  const touchUnless = (isOfName: boolean): void => void ((mayTypeOn && isOfName) || touch())
  const listeners = [
    editor.onKeyDown(({ browserEvent: { key } }) => touchUnless(key === 'Shift' || NAME_LETTER.test(key))),
    editor.onDidChangeModelContent(({ changes }) => touchUnless(changes.every(({ text }) => NAME_LETTER.test(text)))),
    editor.onMouseDown(touch),
  ]
  await act(editor, () => !isTouched && editor.hasTextFocus() && editor.getModel() === model).finally(() =>
    listeners.forEach((listener) => listener.dispose()),
  )
}

const suggest = (editor: monaco.editor.ICodeEditor): void =>
  editor.trigger('keyboard', 'editor.action.triggerSuggest', { auto: true })

/** The old list stays meanwhile, or a Tab that was meant for it would indent. */
const replaceList = (editor: monaco.editor.ICodeEditor): void =>
  suggestControllerOf(editor)?.model.trigger({ auto: true, retrigger: true })

/** For an answer that typing has overtaken. Monaco ignores this while it shows a list. */
export const askAgainIfStill = (model: monaco.editor.ITextModel, offset: number): Promise<void> =>
  whileUntouched(model, async (editor, isUntouched) => {
    await pause(PAUSE_MS)
    const position = isUntouched() && editor.getPosition()
    if (position && model.getOffsetAt(position) >= offset && model.getWordUntilPosition(position).word) suggest(editor)
  })

/** For an answer of `count` names that lacks a package still being read. The list is replaced only once there are more. */
export const askAgainOnceFuller = (
  model: monaco.editor.ITextModel,
  place: ReturnType<typeof placeIn>,
  count: number,
): Promise<void> =>
  whileUntouched(model, async (editor, isUntouched) => {
    for (await pause(PAUSE_MS); isUntouched(); await pause(PAUSE_MS)) {
      const answer = await api.codeHelp.complete(place).catch(() => undefined)
      if (answer && answer.items.length > count && isUntouched()) return replaceList(editor)
      if (!answer?.incomplete) return
    }
  })

/** For a list that did not wait for Julia. It ends once `answer` is there, or the user has gone on to something else. */
export const askAgainOnceAnswered = <Item>(
  model: monaco.editor.ITextModel,
  answer: Promise<Item[]>,
  keep: (items: Item[]) => void,
): Promise<void> =>
  whileUntouched(
    model,
    async (editor, isUntouched) => {
      let found: Item[] | undefined
      while (!found && isUntouched()) found = await within(PAUSE_MS, answer)
      if (!found?.length || !isUntouched()) return
      keep(found)
      replaceList(editor)
    },
    { mayTypeOn: true },
  )

let lastPartial: object | undefined

/**
 * For a list that a server has more for, once more of the word is typed. If Monaco were told that it is incomplete,
 * it would stop narrowing the list until each new answer came, and a quick Tab would take the wrong item.
 */
export const askAgainOnceTypedOn = (model: monaco.editor.ITextModel): Promise<void> =>
  whileUntouched(
    model,
    async (editor, isUntouched) => {
      const mine = (lastPartial = {})
      let listener: monaco.IDisposable | undefined
      await new Promise((resolve) => (listener = model.onDidChangeContent(resolve)))
      listener?.dispose()
      await pause(PAUSE_MS)
      if (mine === lastPartial && isUntouched()) replaceList(editor)
    },
    { mayTypeOn: true },
  )
