import fuzzysort from 'fuzzysort'
import { Command } from 'cmdk'
import { useEffect, useMemo, useRef, useState, type ReactElement, type ReactNode } from 'react'
import { messageOf } from '@common/platform/errors'
import { Keys } from '@renderer/ui/Keys'
import { Modal } from '@renderer/ui/Modal'
import { showOverlay } from './overlay'

export interface Choice<Value> {
  value: Value
  label: string
  detail?: string
  icon?: ReactNode
  shortcut?: string
  /** Characters of the label that matched. */
  matched?: readonly number[]
}

export type Search<Value> = (query: string) => Choice<Value>[]

export const MAX_CHOICES = 60

/** A fuzzy search by label. */
export function searchAmong<Value>(choices: Choice<Value>[]): Search<Value> {
  return (query) =>
    query
      ? fuzzysort
          .go(query, choices, { key: 'label', limit: MAX_CHOICES, threshold: 0 })
          .map(({ obj, indexes }) => ({ ...obj, matched: indexes }))
      : choices
}

interface Options<Value> {
  title: string
  placeholder: string
  search: Search<Value> | Promise<Search<Value>>
}

function Highlighted({ label, matched = [] }: Pick<Choice<unknown>, 'label' | 'matched'>): ReactNode {
  const parts: { text: string; marked: boolean }[] = []
  let index = 0
  for (const character of label) {
    const marked = matched.includes(index)
    const last = parts.at(-1)
    if (last?.marked === marked) last.text += character
    else parts.push({ text: character, marked })
    index += character.length
  }
  return parts.map(({ text, marked }, key) => (marked ? <mark key={key}>{text}</mark> : text))
}

function Picker<Value>({
  options,
  close,
}: {
  options: Options<Value>
  close(value: Value | undefined): void
}): ReactElement {
  const [query, setQuery] = useState('')
  const [selected, setSelected] = useState('0')
  const [source, setSource] = useState<{ search?: Search<Value>; failure?: string }>(
    options.search instanceof Promise ? {} : { search: options.search },
  )
  const choices = useMemo(() => source.search?.(query.trim()) ?? [], [source, query])
  /** What was typed when Enter came before the choices had loaded. */
  const acceptedEarly = useRef<string | null>(null)

  useEffect(() => {
    if (!(options.search instanceof Promise)) return
    options.search.then(
      (search) => {
        const best = acceptedEarly.current === null ? undefined : search(acceptedEarly.current)[0]
        if (best) close(best.value)
        else setSource({ search })
      },
      (error: unknown) => setSource({ failure: messageOf(error) }),
    )
  }, [options, close])

  return (
    <Modal title={options.title} className="picker" bare onDismiss={() => close(undefined)}>
      <Command
        label={options.title}
        shouldFilter={false}
        loop
        vimBindings={false}
        value={selected}
        onValueChange={setSelected}
      >
        <Command.Input
          autoFocus
          placeholder={options.placeholder}
          value={query}
          onValueChange={(next) => {
            setQuery(next)
            setSelected('0')
          }}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || event.nativeEvent.isComposing) return
            event.preventDefault()
            const choice = choices[Number(selected)]
            if (choice) close(choice.value)
            else if (!source.search) acceptedEarly.current = query.trim()
          }}
        />
        <Command.List hidden={choices.length === 0}>
          {choices.map((choice, index) => (
            <Command.Item key={index} value={String(index)} onSelect={() => close(choice.value)}>
              {choice.icon}
              <span className="truncate">
                <Highlighted label={choice.label} matched={choice.matched} />
              </span>
              <span className="detail muted truncate">{choice.detail}</span>
              {choice.shortcut && <Keys shortcut={choice.shortcut} />}
            </Command.Item>
          ))}
        </Command.List>
        {choices.length === 0 && (
          <p className="picker-note">{source.failure ?? (source.search ? 'Nothing matches.' : 'Loading…')}</p>
        )}
      </Command>
    </Modal>
  )
}

/** Resolves with the chosen value, or undefined if it is dismissed. */
export function pick<Value>(options: Options<Value>): Promise<Value | undefined> {
  return showOverlay((close) => <Picker options={options} close={close} />)
}
