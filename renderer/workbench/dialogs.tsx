import { useState, type ReactElement } from 'react'
import { Button, type ButtonVariant } from '@renderer/ui/Button'
import { Modal } from '@renderer/ui/Modal'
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

interface Field {
  label: string
  initial?: string
  optional?: boolean
  /** What is wrong with the text, if anything. It is not asked about empty text. */
  check?(text: string, all: Record<string, string | undefined>): string | undefined
}

interface Form<Name extends string> {
  title: string
  message?: string
  confirm: string
  fields: Record<Name, Field>
}

function FormDialog<Name extends string>({
  form,
  close,
}: {
  form: Form<Name>
  close(answers: Record<Name, string> | null): void
}): ReactElement {
  const fields = Object.entries<Field>(form.fields)
  const [texts, setTexts] = useState(() =>
    Object.fromEntries(fields.map(([name, { initial = '' }]) => [name, initial])),
  )
  const answers = Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, text.trim()]))
  const problemOf = (name: string, field: Field): string | undefined =>
    answers[name] ? field.check?.(answers[name], answers) : undefined
  const isValid = fields.every(([name, field]) => (answers[name] || field.optional) && !problemOf(name, field))
  const submit = (): void => close(answers as Record<Name, string>)
  return (
    <Modal title={form.title} onDismiss={() => close(null)}>
      {form.message && <p className="muted">{form.message}</p>}
      {fields.map(([name, field]) => (
        <label key={name} className="labelled">
          <span>
            {field.label}
            {field.optional && ' (optional)'}
          </span>
          <input
            className="field"
            aria-label={field.label}
            aria-invalid={problemOf(name, field) !== undefined}
            value={texts[name]}
            onChange={(event) => setTexts({ ...texts, [name]: event.target.value })}
            onKeyDown={(event) => {
              if (event.key !== 'Enter' || !isValid) return
              // Or the rest of this key press would reach whatever gets the focus back.
              event.preventDefault()
              submit()
            }}
          />
          {problemOf(name, field) && (
            <span className="problem" role="alert">
              {problemOf(name, field)}
            </span>
          )}
        </label>
      ))}
      <div className="actions">
        <Button onClick={() => close(null)}>Cancel</Button>
        <Button variant="primary" disabled={!isValid} onClick={submit}>
          {form.confirm}
        </Button>
      </div>
    </Modal>
  )
}

export function askFields<Name extends string>(form: Form<Name>): Promise<Record<Name, string> | null> {
  return showOverlay((close) => <FormDialog form={form} close={close} />)
}

export async function askText(question: Omit<Form<string>, 'fields'> & Field): Promise<string | null> {
  return (await askFields({ ...question, fields: { text: question } }))?.text ?? null
}
