import { useEffect, useState } from 'react'
import { MAX_PARSED_LENGTH } from '@common/platform/limits'
import type { TextDocument } from './text-document'

const textOf = ({ model }: TextDocument): string =>
  model.isDisposed() || model.getValueLength() > MAX_PARSED_LENGTH ? '' : model.getValue()

/** A document's text as of the last pause in typing. It is empty for a very large one. */
export function useText(document: TextDocument, pauseMs = 400): string {
  const [text, setText] = useState(() => textOf(document))
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined
    const listener = document.model.onDidChangeContent(() => {
      clearTimeout(timer)
      timer = setTimeout(() => setText(textOf(document)), pauseMs)
    })
    setText(textOf(document))
    return () => {
      clearTimeout(timer)
      listener.dispose()
    }
  }, [document, pauseMs])
  return text
}
