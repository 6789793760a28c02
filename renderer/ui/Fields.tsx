import { RadioGroup, Switch as RadixSwitch } from 'radix-ui'
import { useState, type ComponentProps, type ReactElement } from 'react'

export function Switch({
  label,
  checked,
  onChange,
}: {
  label: string
  checked: boolean
  onChange(checked: boolean): void
}): ReactElement {
  return (
    <RadixSwitch.Root className="switch" aria-label={label} checked={checked} onCheckedChange={onChange}>
      <RadixSwitch.Thumb />
    </RadixSwitch.Root>
  )
}

interface SegmentsProps<Value extends string> {
  label: string
  value: Value
  options: Record<Value, string>
  onChange(value: NoInfer<Value>): void
}

export function Segments<Value extends string>({
  label,
  value,
  options,
  onChange,
}: SegmentsProps<Value>): ReactElement {
  return (
    <RadioGroup.Root
      className="segments"
      aria-label={label}
      value={value}
      onValueChange={(next) => onChange(next as Value)}
    >
      {Object.entries<string>(options).map(([option, title]) => (
        <RadioGroup.Item key={option} value={option}>
          {title}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  )
}

type TextFieldProps = Omit<ComponentProps<'input'>, 'value'> & {
  label: string
  value: string
  /** What is wrong with the text, if anything. */
  check?(text: string): string | undefined
  onCommit(text: string): void
}

/** Commits on Enter or on leaving the field, and never a value that fails its check. */
export function TextField({ label, value, check, onCommit, ...rest }: TextFieldProps): ReactElement {
  const [draft, setDraft] = useState<string | null>(null)
  const problem = draft === null ? undefined : check?.(draft)
  const commit = (): void => {
    if (draft === null || problem) return
    onCommit(draft)
    setDraft(null)
  }
  return (
    <span className="text-field">
      <input
        className="field"
        aria-label={label}
        aria-invalid={problem !== undefined}
        value={draft ?? value}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={commit}
        onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setDraft(null))}
        {...rest}
      />
      {problem && (
        <span className="problem" role="alert">
          {problem}
        </span>
      )}
    </span>
  )
}
