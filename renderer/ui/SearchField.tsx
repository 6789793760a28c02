import { Search } from 'lucide-react'
import type { ComponentProps, ReactElement } from 'react'

type Props = Omit<ComponentProps<'input'>, 'onChange' | 'value'> & {
  label: string
  value: string
  onChange(text: string): void
}

export function SearchField({ label, value, onChange, onKeyDown, ...rest }: Props): ReactElement {
  return (
    <label className="search-field">
      <Search />
      <input
        className="field"
        aria-label={label}
        placeholder={label}
        value={value}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={(event) => (event.key === 'Escape' && value ? onChange('') : onKeyDown?.(event))}
        {...rest}
      />
    </label>
  )
}
