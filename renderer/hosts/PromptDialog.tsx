import { useEffect, useState, type ReactElement } from 'react'
import type { Prompt } from '@common/platform/contract/remote'
import { api } from '@renderer/api'
import { Button } from '@renderer/ui/Button'
import { Modal } from '@renderer/ui/Modal'
import { showOverlay } from '@renderer/workbench/overlay'
import { useLink } from './link'

function PromptDialog({ prompt: { id, text, kind }, close }: { prompt: Prompt; close(): void }): ReactElement {
  const [typed, setTyped] = useState('')
  useEffect(() => {
    const closeIfGone = (): void => void (useLink.getState().prompt?.id !== id && close())
    queueMicrotask(closeIfGone)
    return useLink.subscribe(closeIfGone)
  }, [id, close])
  const answer = (given: string | null): void => void api.remote.answer({ id, text: given })
  return (
    <Modal title={useLink.getState().host} className="dialog prompt-dialog" onDismiss={() => answer(null)}>
      <form onSubmit={(event) => (event.preventDefault(), answer(kind === 'secret' ? typed : 'yes'))}>
        <p>{text.replace(/\s*\(yes\/no[^)]*\)(?=[?:]\s*$)/, '').trim()}</p>
        {kind === 'secret' && (
          <input
            className="field"
            type="password"
            aria-label="Answer"
            autoFocus
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
        )}
        <div className="actions">
          <Button onClick={() => answer(null)}>Cancel</Button>
          {kind !== 'notice' && (
            <Button type="submit" variant="primary">
              {kind === 'secret' ? 'Sign In' : 'Yes'}
            </Button>
          )}
        </div>
      </form>
    </Modal>
  )
}

/** It closes once ssh has its answer, or no longer waits for one. */
export const showPrompt = (prompt: Prompt): Promise<void> =>
  showOverlay((close) => <PromptDialog prompt={prompt} close={close} />)
