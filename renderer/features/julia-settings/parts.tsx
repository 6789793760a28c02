// Pieces that the sections of Julia Settings share.
import { ArrowDown, ArrowUp, Plus, Trash2, Undo2 } from 'lucide-react'
import type { ReactElement, ReactNode } from 'react'
import type { Facts, LaunchDescription, Probe } from '@common/features/julia-settings/contract'
import type { LaunchSettings, Origin } from '@common/julia/contract/start-settings'
import { openFile } from '@renderer/editor/documents'
import { Button, IconButton } from '@renderer/ui/Button'
import { attempt } from '@renderer/workbench/notifications'
import { displayPath } from '@renderer/workbench/workspace'
import { saveLaunch, useLaunch } from './store'

export interface SectionProps {
  description: LaunchDescription
  /** Undefined until Julia has answered. */
  probe: Probe | undefined
}

export function OriginBadge({ origin }: { origin: Origin | string }): ReactElement {
  return (
    <span
      className="badge"
      data-tone={origin === 'default' ? 'neutral' : origin === 'startup.jl' ? 'warning' : 'info'}
      title="Where this comes from"
    >
      {origin}
    </span>
  )
}

/** startup.jl has the last word. */
export function originAfterStartup(probe: Probe | undefined, fact: keyof Facts, otherwise: Origin): Origin {
  const valueIn = (facts: Facts | undefined): string =>
    JSON.stringify(fact === 'loadPath' ? facts?.loadPath.map(({ entry }) => entry) : facts?.[fact])
  return valueIn(probe?.bare) === valueIn(probe?.started) ? otherwise : 'startup.jl'
}

export function FileLink({
  path,
  line,
  children,
}: {
  path: string
  line?: number
  children?: ReactNode
}): ReactElement {
  return (
    <button type="button" className="link" title={path} onClick={() => attempt(() => openFile({ path, line }))}>
      {children ?? displayPath(path)}
    </button>
  )
}

/** Where a setting comes from, and a way to take it out of the scope being edited. */
export function Source({
  description,
  name,
}: {
  description: LaunchDescription
  name: keyof LaunchSettings
}): ReactElement {
  const scope = useLaunch((state) => state.scope)
  const isOwn = description[scope][name] !== undefined
  return (
    <>
      <OriginBadge origin={description.origins[name]} />
      <IconButton icon={Undo2} label={`Reset ${name}`} disabled={!isOwn} onClick={() => saveLaunch({}, [name])} />
    </>
  )
}

interface ListProps {
  noun: string
  entries: string[]
  emptyEntry: string
  onChange(entries: string[]): void
}

export function PathListEditor({ noun, entries, emptyEntry, onChange }: ListProps): ReactElement {
  const swapWithNext = (index: number): void =>
    onChange(entries.toSpliced(index, 2, ...entries.slice(index, index + 2).reverse()))
  return (
    <>
      <ol className="form-rows">
        {entries.map((entry, index) => (
          <li key={index}>
            <span className="muted">{index + 1}</span>
            <input
              className="field spacer"
              aria-label={`${noun} ${index + 1}`}
              placeholder={emptyEntry}
              value={entry}
              onChange={(event) => onChange(entries.with(index, event.target.value))}
            />
            <IconButton
              icon={ArrowUp}
              label={`Move ${noun} ${index + 1} Up`}
              disabled={index === 0}
              onClick={() => swapWithNext(index - 1)}
            />
            <IconButton
              icon={ArrowDown}
              label={`Move ${noun} ${index + 1} Down`}
              disabled={index === entries.length - 1}
              onClick={() => swapWithNext(index)}
            />
            <IconButton
              icon={Trash2}
              label={`Remove ${noun} ${index + 1}`}
              onClick={() => onChange(entries.toSpliced(index, 1))}
            />
          </li>
        ))}
      </ol>
      <Button icon={Plus} onClick={() => onChange([...entries, ''])}>
        Add {noun}
      </Button>
    </>
  )
}
