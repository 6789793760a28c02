// The parts that the dialogs for new projects share.
import { useState, type ReactElement, type ReactNode } from 'react'
import { messageOf } from '@common/platform/errors'
import { api } from '@renderer/api'
import { Button } from '@renderer/ui/Button'
import { Switch } from '@renderer/ui/Fields'
import { Modal } from '@renderer/ui/Modal'
import { attempt } from '@renderer/workbench/notifications'

interface FormProps {
  title: string
  confirm: string
  isValid: boolean
  /** Its failure is shown in the dialog, which stays open. */
  onSubmit(): unknown
  onCancel(): void
  children: ReactNode
}

export function Form({ title, confirm, isValid, onSubmit, onCancel, children }: FormProps): ReactElement {
  const [state, setState] = useState<{ isBusy?: boolean; problem?: string }>({})
  async function submit(): Promise<void> {
    setState({ isBusy: true })
    try {
      await onSubmit()
    } catch (error) {
      setState({ problem: messageOf(error) })
    }
  }
  return (
    <Modal title={title} className="dialog project-dialog" onDismiss={onCancel}>
      <form onSubmit={(event) => (event.preventDefault(), void submit())}>
        {children}
        {state.problem && (
          <p className="problem" role="alert">
            {state.problem}
          </p>
        )}
        <div className="actions">
          <Button onClick={onCancel}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={!isValid || state.isBusy}>
            {confirm}
          </Button>
        </div>
      </form>
    </Modal>
  )
}

interface FieldProps {
  label: string
  value: string
  placeholder?: string
  problem?: string | false
  autoFocus?: boolean
  isFolder?: boolean
  onChange(text: string): void
}

export function Field({ label, problem, isFolder, onChange, ...rest }: FieldProps): ReactElement {
  const browse = async (): Promise<void> => onChange((await api.desktop.chooseFolder(label)) ?? rest.value)
  return (
    <div className="labelled">
      <span>{label}</span>
      <div className="project-field">
        <input
          className="field"
          aria-label={label}
          aria-invalid={Boolean(problem)}
          onChange={({ target }) => onChange(target.value)}
          {...rest}
        />
        {isFolder && <Button onClick={() => attempt(browse)}>Browse…</Button>}
      </div>
      {problem && (
        <span className="problem" role="alert">
          {problem}
        </span>
      )}
    </div>
  )
}

export function SwitchField(props: Parameters<typeof Switch>[0]): ReactElement {
  return (
    <label className="dialog-switch">
      <span className="truncate">{props.label}</span>
      <Switch {...props} />
    </label>
  )
}
