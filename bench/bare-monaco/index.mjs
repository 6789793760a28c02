// Monaco as it comes, with its own Julia colouring.
import 'monaco-editor/features/register.all.js'
import 'monaco-editor/languages/definitions/julia/register.js'
import * as monaco from 'monaco-editor/editor.js'
import EditorWorker from 'monaco-editor/editor/editor.worker.js?worker&inline'

self.MonacoEnvironment = { getWorker: () => new EditorWorker() }

window.openText = (value) =>
  monaco.editor
    .create(document.getElementById('editor'), { value, language: 'julia', minimap: { enabled: false } })
    .focus()
