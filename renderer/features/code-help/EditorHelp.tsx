import { useEffect } from 'react'
import { api } from '@renderer/api'
import type { OpenEditor } from '@renderer/editor/editors'
import { monaco } from '@renderer/editor/monaco'
import { isMac } from '@renderer/ui/Keys'
import { logged } from '@renderer/workbench/log'
import { attempt } from '@renderer/workbench/notifications'
import { goToDefinition } from './navigation'
import { isServed } from './servers/store'
import { cursorPlace, isUnderstood, rangeFrom, useSettledAnswer } from './sync'

const REST_MS = 150
const askForLinks = api.codeHelp.links

/** Marks the other uses of the name that the cursor rests on. */
function useHighlights({ editor, document }: OpenEditor): void {
  useEffect(() => {
    const marks = editor.createDecorationsCollection()
    let timer: ReturnType<typeof setTimeout> | undefined
    async function mark(mine: typeof timer): Promise<void> {
      const found = isUnderstood(document) ? await api.codeHelp.highlights(cursorPlace({ editor, document })) : []
      const shown = found.length > 1 ? found : []
      if (timer === mine)
        marks.set(
          shown.map((use) => ({
            range: rangeFrom(use),
            options: { className: use.writes ? 'name-use name-write' : 'name-use' },
          })),
        )
    }
    const listener = editor.onDidChangeCursorPosition(({ position, source, reason }) => {
      clearTimeout(timer)
      timer = undefined
      if (marks.length > 0 && !marks.getRanges().some((range) => range.containsPosition(position))) marks.clear()
      const isTyping = source === 'keyboard' && reason === monaco.editor.CursorChangeReason.NotSet
      if (isTyping) marks.clear()
      else timer = setTimeout(() => void mark(timer).catch(logged('marking references')), REST_MS)
    })
    return () => {
      listener.dispose()
      clearTimeout(timer)
      timer = undefined
      marks.clear()
    }
  }, [editor, document])
}

export function EditorHelp({ editor, document }: OpenEditor): null {
  useHighlights({ editor, document })

  const links = useSettledAnswer(document, askForLinks)
  useEffect(() => {
    const options = {
      inlineClassName: 'include-link',
      hoverMessage: { value: `${isMac ? 'Cmd' : 'Ctrl'}+click to open this file` },
    }
    const marks = editor.createDecorationsCollection((links ?? []).map((link) => ({ range: rangeFrom(link), options })))
    return () => marks.clear()
  }, [editor, links])

  useEffect(() => {
    const listener = editor.onMouseUp(({ event, target }) => {
      const isOnText = target.type === monaco.editor.MouseTargetType.CONTENT_TEXT && editor.getSelection()?.isEmpty()
      if (
        isOnText &&
        event.leftButton &&
        (isMac ? event.metaKey : event.ctrlKey) &&
        (isUnderstood(document) || isServed(document))
      )
        attempt(() => goToDefinition({ editor, document }))
    })
    return () => listener.dispose()
  }, [editor, document])
  return null
}
