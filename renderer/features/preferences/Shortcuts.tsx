import './preferences.css'
import { Lock, Pencil, SearchX, Undo2 } from 'lucide-react'
import { useState, type KeyboardEvent, type ReactElement } from 'react'
import { SHORTCUT_PATTERN } from '@common/platform/shortcuts'
import { Button, IconButton } from '@renderer/ui/Button'
import { EmptyState } from '@renderer/ui/EmptyState'
import { keyLabel, Keys } from '@renderer/ui/Keys'
import { Modal } from '@renderer/ui/Modal'
import { SearchField } from '@renderer/ui/SearchField'
import { allCommands, byTheControl, keysOf, type Command } from '@renderer/workbench/commands'
import { shortcutFor } from '@renderer/workbench/keybindings'
import { attempt } from '@renderer/workbench/notifications'
import { showOverlay } from '@renderer/workbench/overlay'
import { Page } from '@renderer/workbench/Page'
import { updateSettings, useSettings } from '@renderer/workbench/settings'
import type { TabViewProps } from '@renderer/workbench/tabs'

/** On most systems Mod and Ctrl are one key. */
const isSame = (one: string, other: string): boolean => keyLabel(one) === keyLabel(other)

const othersWith = (shortcut: string, command: Command): Command[] =>
  allCommands().filter((other) => other !== command && keysOf(other).some((key) => isSame(key, shortcut)))

function problemWith(shortcut: string, command: Command): string | undefined {
  if (!SHORTCUT_PATTERN.test(shortcut)) return 'That key cannot be used.'
  if (!/(Mod|Ctrl|Alt)\+|F\d|Shift\+Enter/.test(shortcut))
    return `That is needed for typing. Hold ${keyLabel('Mod')} or ${keyLabel('Alt')} too.`
  const fixed = othersWith(shortcut, command).find(({ keysWhen }) => keysWhen === byTheControl)
  return fixed && `The editor keeps that for ${fixed.title}.`
}

function Recorder({ command, close }: { command: Command; close(keys: string[] | null): void }): ReactElement {
  const [shortcut, setShortcut] = useState<string>()
  const problem = shortcut && problemWith(shortcut, command)
  const taken = shortcut ? othersWith(shortcut, command).map(({ title }) => title) : []
  function record(event: KeyboardEvent): void {
    const pressed = shortcutFor(event.nativeEvent)
    if (/^(Shift\+)?Tab$|^Escape$|(Control|Meta|Alt|Shift)$/.test(pressed)) return
    event.preventDefault()
    if (pressed !== 'Enter') setShortcut(pressed)
    else if (shortcut && !problem) close([shortcut])
  }
  return (
    <Modal title={`Keys for ${command.title.replace('…', '')}`} onDismiss={() => close(null)}>
      <input
        className="field"
        aria-label="New keys"
        placeholder="Press the keys, then Enter"
        readOnly
        autoFocus
        value={shortcut ? keyLabel(shortcut) : ''}
        onKeyDown={record}
      />
      <p className={problem ? 'problem' : 'muted'} role="status">
        {problem || (taken.length > 0 && `${taken.join(' and ')} will lose these keys.`)}
      </p>
      <div className="actions">
        <Button onClick={() => close([])}>No Keys</Button>
        <span className="spacer" />
        <Button onClick={() => close(null)}>Cancel</Button>
        <Button
          variant="primary"
          disabled={!shortcut || Boolean(problem)}
          onClick={() => shortcut && close([shortcut])}
        >
          Assign
        </Button>
      </div>
    </Modal>
  )
}

async function change(command: Command): Promise<void> {
  const chosen = await showOverlay<string[] | null>((close) => <Recorder command={command} close={close} />)
  if (!chosen) return
  const losers = chosen.flatMap((shortcut) =>
    othersWith(shortcut, command).map(
      (other) => [other.id, keysOf(other).filter((key) => !isSame(key, shortcut))] as const,
    ),
  )
  await updateSettings({
    keys: { ...useSettings.getState().keys, ...Object.fromEntries(losers), [command.id]: chosen },
  })
}

/** Also takes its usual keys back from whichever command was given them. */
function reset({ id, keys: usual = [] }: Command): Promise<void> {
  const others = Object.entries(useSettings.getState().keys).filter(([other]) => other !== id)
  const without = (keys: string[]): string[] => keys.filter((key) => !usual.some((own) => isSame(own, key)))
  return updateSettings({ keys: Object.fromEntries(others.map(([other, keys]) => [other, without(keys)])) })
}

function Row({ command, isChanged }: { command: Command; isChanged: boolean }): ReactElement {
  const keys = keysOf(command)
  return (
    <li className="shortcut">
      <span className="truncate spacer">{command.title}</span>
      <span className="visually-hidden">{keys.map(keyLabel).join(' or ')}</span>
      {keys.map((key) => (
        <Keys key={key} shortcut={key} />
      ))}
      {isChanged && (
        <IconButton icon={Undo2} label={`Reset ${command.title}`} onClick={() => attempt(() => reset(command))} />
      )}
      {command.keysWhen === byTheControl ? (
        <IconButton icon={Lock} label="The editor’s own keys cannot be changed" disabled />
      ) : (
        <IconButton icon={Pencil} label={`Change ${command.title}`} onClick={() => attempt(() => change(command))} />
      )}
    </li>
  )
}

export default function Shortcuts({ tab }: TabViewProps): ReactElement {
  const changed = useSettings(({ keys }) => keys)
  const [filter, setFilter] = useState('')
  const shown = allCommands()
    .filter((command) =>
      [command.title, ...keysOf(command).map(keyLabel)].join(' ').toLowerCase().includes(filter.trim().toLowerCase()),
    )
    .sort((a, b) => Number(!a.keys) - Number(!b.keys) || a.title.localeCompare(b.title))
  return (
    <Page tab={tab} label="Keyboard Shortcuts" className="preferences">
      <h1>Keyboard Shortcuts</h1>
      <SearchField label="Filter by command or key" value={filter} onChange={setFilter} />
      {shown.length === 0 ? (
        <div className="no-shortcuts">
          <EmptyState icon={SearchX} title="No command matches" />
        </div>
      ) : (
        <ul className="preference-group">
          {shown.map((command) => (
            <Row key={command.id} command={command} isChanged={command.id in changed} />
          ))}
        </ul>
      )}
    </Page>
  )
}
