import { useState, type ReactElement } from 'react'
import { Button, type ButtonVariant } from '../ui/Button'
import { Modal } from '../ui/Modal'
import { showOverlay } from './overlay'

interface Question<Answer extends string> {
  title: string
  message?: string
  code?: string
  /** The first is the default. */
  answers: readonly Answer[]
  variant?: ButtonVariant
  cancelLabel?: string
}

/** Resolves with the chosen answer, or null if it is cancelled. */
export function ask<const Answer extends string>(question: Question<Answer>): Promise<Answer | null> {
  const { title, message, code, answers, variant = 'primary', cancelLabel = 'Cancel' } = question
  return showOverlay<Answer | null>((close) => (
    <Modal title={title} onDismiss={() => close(null)}>
      {message && <p className="muted">{message}</p>}
      {code && <pre className="code-block">{code}</pre>}
      <div className="actions">
        <Button onClick={() => close(null)}>{cancelLabel}</Button>
        {answers.toReversed().map((answer) => (
          <Button
            key={answer}
            variant={answer === answers[0] ? variant : undefined}
            autoFocus={answer === answers[0]}
            onClick={() => close(answer)}
          >
            {answer}
          </Button>
        ))}
      </div>
    </Modal>
  ))
}

interface TextQuestion {
  title: string
  message?: string
  label: string
  initial?: string
  confirm: string
  check?(text: string): string | undefined
}

function TextDialog({ question, close }: { question: TextQuestion; close(text: string | null): void }): ReactElement {
  const [text, setText] = useState(question.initial ?? '')
  const answer = text.trim()
  const problem = answer ? question.check?.(answer) : undefined
  const isValid = answer !== '' && !problem
  return (
    <Modal title={question.title} onDismiss={() => close(null)}>
      {question.message && <p className="muted">{question.message}</p>}
      <input
        className="field"
        aria-label={question.label}
        aria-invalid={problem !== undefined}
        value={text}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || !isValid) return
          // Or the rest of this key press would reach whatever gets the focus back.
          event.preventDefault()
          close(answer)
        }}
      />
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      <div className="actions">
        <Button onClick={() => close(null)}>Cancel</Button>
        <Button variant="primary" disabled={!isValid} onClick={() => close(answer)}>
          {question.confirm}
        </Button>
      </div>
    </Modal>
  )
}

export function askText(question: TextQuestion): Promise<string | null> {
  return showOverlay((close) => <TextDialog question={question} close={close} />)
}
