import { useEffect, useRef, useState, type ReactElement } from 'react'
import { messageOf } from '@common/platform/errors'
import { baseName } from '@common/platform/paths'
import { commitDraft, problemWithName } from './actions'
import { treeFocus, useTree, type Draft } from './tree'

/** The field in which a new or changed name is typed, in place in the tree. */
export function NameInput({ draft }: { draft: Draft }): ReactElement {
  const initial = draft.kind === 'rename' ? baseName(draft.path) : ''
  const input = useRef<HTMLInputElement>(null)
  const committing = useRef(false)
  const [problem, setProblem] = useState<string>()

  useEffect(() => {
    input.current?.focus()
    input.current?.setSelectionRange(0, initial.lastIndexOf('.') > 0 ? initial.lastIndexOf('.') : initial.length)
  }, [initial])

  function cancel(): void {
    if (!committing.current) useTree.setState({ draft: null })
  }

  function commit(name: string): void {
    const found = problemWithName(name)
    setProblem(found)
    if (found || committing.current) return
    committing.current = true
    commitDraft(draft, name)
      .catch((error: unknown) => setProblem(messageOf(error)))
      .finally(() => (committing.current = false))
  }

  return (
    <span className="name-input">
      <input
        ref={input}
        className="field"
        aria-label={draft.kind === 'rename' ? 'New name' : draft.isFolder ? 'Folder name' : 'File name'}
        aria-invalid={problem !== undefined}
        defaultValue={initial}
        onChange={() => setProblem(undefined)}
        onClick={(event) => event.stopPropagation()}
        // Switching to another window, say to copy a name, keeps the field.
        onBlur={() => document.hasFocus() && cancel()}
        onKeyDown={(event) => {
          event.stopPropagation()
          if (event.key === 'Enter' && !event.nativeEvent.isComposing) commit(event.currentTarget.value.trim())
          if (event.key === 'Escape') treeFocus.request()
        }}
      />
      {problem && (
        <span className="problem floating" role="alert">
          {problem}
        </span>
      )}
    </span>
  )
}
