import './sections.css'
import type { ReactElement, ReactNode } from 'react'
import { moveAmongTabs } from './roving'

interface Props<Name extends string> {
  label: string
  names: Name[]
  selected: Name
  onSelect(name: NoInfer<Name>): void
  /** Shown after a name. */
  mark?(name: Name): ReactNode
  children: ReactNode
}

/** The parts of a wide view, and below them the selected one. */
export function SectionTabs<Name extends string>({
  label,
  names,
  selected,
  onSelect,
  mark,
  children,
}: Props<Name>): ReactElement {
  return (
    <>
      <div className="section-tabs" role="tablist" aria-label={label}>
        {names.map((name) => (
          <div
            key={name}
            role="tab"
            aria-selected={name === selected}
            tabIndex={name === selected ? 0 : -1}
            onClick={() => onSelect(name)}
            onKeyDown={moveAmongTabs}
          >
            {name}
            {mark?.(name)}
          </div>
        ))}
      </div>
      <div className="fill" role="tabpanel" aria-label={selected}>
        {children}
      </div>
    </>
  )
}

export function FormHeading({
  title,
  hint,
  children,
}: {
  title: string
  hint?: ReactNode
  children?: ReactNode
}): ReactElement {
  return (
    <div className="form-heading">
      <h2>{title}</h2>
      <p className="muted spacer">{hint}</p>
      {children}
    </div>
  )
}
