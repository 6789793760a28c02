import 'katex/dist/katex.min.css'
import katex from 'katex'
import { useLayoutEffect, useRef, type ReactElement } from 'react'

export default function Maths({ text, isBlock }: { text: string; isBlock: boolean }): ReactElement {
  const element = useRef<HTMLSpanElement>(null)
  useLayoutEffect(() => {
    const options = { displayMode: isBlock, throwOnError: false, strict: false, errorColor: 'var(--bad)', maxSize: 20 }
    katex.render(text, element.current as HTMLElement, options)
  }, [text, isBlock])
  return <span ref={element} className={isBlock ? 'doc-maths' : undefined} />
}
