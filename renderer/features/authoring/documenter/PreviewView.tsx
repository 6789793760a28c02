import './documenter.css'
import { Eye } from 'lucide-react'
import { useCallback, useMemo, type ReactElement } from 'react'
import { docstringsIn } from '@common/features/authoring/doctests'
import { api } from '@renderer/api'
import { useActiveEditor, type OpenEditor } from '@renderer/editor/editors'
import { useCursor } from '@renderer/editor/use-cursor'
import { useText } from '@renderer/editor/use-text'
import { DocNodes } from '@renderer/features/inspecting'
import { EmptyState } from '@renderer/ui/EmptyState'
import { Markdown } from '@renderer/ui/Markdown'
import { useLoaded } from '@renderer/ui/use-loaded'
import { useFocusTarget } from '@renderer/workbench/focus'
import { previewFocus } from './part'

const PAUSE_MS = 150

const Nothing = (): ReactElement => (
  <EmptyState icon={Eye} title="Nothing to preview">
    A Markdown file, or the docstring at the cursor, shows here as you type it.
  </EmptyState>
)

/** In Julia's dialect, with its maths and admonitions. Until Julia answers, or without one, it is plain Markdown. */
function JuliaMarkdown({ text }: { text: string }): ReactElement {
  const { value: nodes } = useLoaded(useCallback(() => api.documenter.parse(text), [text]))
  return nodes ? <DocNodes nodes={nodes} /> : <Markdown text={text} />
}

function Preview({ editor, document }: OpenEditor): ReactElement {
  const text = useText(document, PAUSE_MS)
  const { lineNumber } = useCursor(editor)
  const language = document.model.isDisposed() ? '' : document.model.getLanguageId()
  const docstrings = useMemo(() => (language === 'julia' ? docstringsIn(text) : []), [language, text])
  if (language === 'markdown')
    return /[\\/]docs[\\/]src[\\/]/.test(document.key) ? <JuliaMarkdown text={text} /> : <Markdown text={text} />
  const docstring = docstrings.findLast(({ line }) => line <= lineNumber)
  return docstring ? <JuliaMarkdown text={docstring.text} /> : <Nothing />
}

export default function PreviewView(): ReactElement {
  const open = useActiveEditor()
  const page = useFocusTarget<HTMLDivElement>(previewFocus)
  return (
    <div ref={page} className="fill preview" tabIndex={0}>
      {open ? <Preview key={open.document.model.id} {...open} /> : <Nothing />}
    </div>
  )
}
