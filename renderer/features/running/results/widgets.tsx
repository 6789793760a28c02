// React content placed inside a Monaco editor.
import { useLayoutEffect, useState, type ReactElement, type ReactNode } from 'react'
import { createPortal } from 'react-dom'
import { monaco } from '@renderer/editor/monaco'

interface Props<Children = ReactNode> {
  editor: monaco.editor.ICodeEditor
  line: number
  children: Children
}

let lastId = 0

function useNode(className: string): HTMLElement {
  return useState(() =>
    Object.assign(document.createElement('div'), { className: `own ${className}`, id: `editor-widget-${++lastId}` }),
  )[0]
}

/** `children` is told how many pixels are left before the editor's edge. */
export function AfterLine({ editor, line, children }: Props<(room: number) => ReactNode>): ReactElement {
  const node = useNode('after-line')
  const [room, setRoom] = useState(Infinity)
  useLayoutEffect(() => {
    const widget: monaco.editor.IContentWidget = {
      getId: () => node.id,
      getDomNode: () => node,
      // Monaco clamps the column to the end of the line.
      getPosition: () => ({
        position: { lineNumber: line, column: 2 ** 30 },
        preference: [monaco.editor.ContentWidgetPositionPreference.EXACT],
      }),
      // A click must leave the keyboard in the editor.
      suppressMouseDown: true,
      afterRender(_, place) {
        const { contentWidth, verticalScrollbarWidth } = editor.getLayoutInfo()
        if (place) setRoom(editor.getScrollLeft() + contentWidth - verticalScrollbarWidth - place.left)
      },
    }
    const layOut = (): void => {
      node.style.height = `${editor.getOption(monaco.editor.EditorOption.lineHeight)}px`
      editor.layoutContentWidget(widget)
    }
    editor.addContentWidget(widget)
    layOut()
    const listeners = [editor.onDidChangeModelContent(layOut), editor.onDidChangeConfiguration(layOut)]
    return () => {
      for (const listener of listeners) listener.dispose()
      editor.removeContentWidget(widget)
    }
  }, [editor, line, node])
  return createPortal(children(room), node)
}

/** A view zone makes the room, and an overlay holds the content, since zones take no clicks or focus. */
export function BelowLine({ editor, line, children }: Props): ReactElement {
  const node = useNode('below-line')
  useLayoutEffect(() => {
    const overlay: monaco.editor.IOverlayWidget = {
      getId: () => node.id,
      getDomNode: () => node,
      getPosition: () => null,
    }
    const zone: monaco.editor.IViewZone = {
      afterLineNumber: line,
      heightInPx: 0,
      domNode: document.createElement('div'),
      onDomNodeTop: (top) => node.style.setProperty('top', `${top}px`),
    }
    let zoneId = ''
    editor.addOverlayWidget(overlay)
    editor.changeViewZones((zones) => (zoneId = zones.addZone(zone)))
    const layOut = (): void => {
      const { contentLeft, contentWidth, verticalScrollbarWidth } = editor.getLayoutInfo()
      Object.assign(node.style, { left: `${contentLeft}px`, width: `${contentWidth - verticalScrollbarWidth}px` })
      zone.heightInPx = node.offsetHeight
      editor.changeViewZones((zones) => zones.layoutZone(zoneId))
    }
    layOut()
    const observer = new ResizeObserver(layOut)
    observer.observe(node)
    const listener = editor.onDidLayoutChange(layOut)
    return () => {
      observer.disconnect()
      listener.dispose()
      editor.changeViewZones((zones) => zones.removeZone(zoneId))
      editor.removeOverlayWidget(overlay)
    }
  }, [editor, line, node])
  return createPortal(children, node)
}
