import type { ReactElement } from 'react'
import type { Inspection, TypeLink } from '@common/features/inspecting/model'
import { inspectName } from '../navigation/subjects'

function Link({ to: { text, module, name } }: { to: TypeLink }): ReactElement {
  if (module === null) return <code>{text}</code>
  return (
    <button type="button" className="link" title={module} onClick={() => inspectName({ module, name })}>
      <code>{text}</code>
    </button>
  )
}

function Links({
  title,
  links,
  className,
}: {
  title: string
  links: TypeLink[]
  className: string
}): ReactElement | null {
  if (links.length === 0) return null
  return (
    <div>
      <h2>{title}</h2>
      <ul className={className} aria-label={title}>
        {links.map((link, index) => (
          <li key={index}>
            <Link to={link} />
          </li>
        ))}
      </ul>
    </div>
  )
}

export function TypePage({ type }: { type: NonNullable<Inspection['type']> }): ReactElement {
  const { form, supertypes, subtypes, fields } = type
  return (
    <div className="page type-page">
      <Links title="Supertypes" links={supertypes} className="supertypes" />
      <Links title={form === 'union' ? 'Members' : 'Subtypes'} links={subtypes} className="subtypes" />
      {form === 'abstract type' && subtypes.length === 0 && <p className="muted">No subtype is loaded.</p>}
      {fields.length > 0 && (
        <div>
          <h2>Fields</h2>
          <ul className="form-rows" aria-label="Fields">
            {fields.map(({ name, type: fieldType, abstract }) => (
              <li key={name}>
                <code>{name}</code>
                <Link to={fieldType} />
                {abstract && (
                  <span
                    className="badge"
                    data-tone="warning"
                    title="Code that reads this field cannot know its type in advance."
                  >
                    not concrete
                  </span>
                )}
              </li>
            ))}
          </ul>
        </div>
      )}
    </div>
  )
}
