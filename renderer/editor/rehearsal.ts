import { editorOptions } from './appearance'
import { openDocuments } from './documents'
import { monaco } from './monaco'

const REHEARSED_KEY = 'rehearsed-script'

/** A build's first launch decides what the code cache holds (see index.ts). If it shows no file, this stands in for one. */
export function rehearseEditor(): void {
  if (localStorage.getItem(REHEARSED_KEY) === import.meta.url) return
  localStorage.setItem(REHEARSED_KEY, import.meta.url)
  if (openDocuments().length > 0) return
  const host = document.body.appendChild(document.createElement('div'))
  host.style.cssText = 'position: fixed; inset: 0'
  const editor = monaco.editor.create(host, { ...editorOptions(), value: 'f(x) = "$x" # text', language: 'julia' })
  editor.render(true)
  editor.dispose()
  host.remove()
}
