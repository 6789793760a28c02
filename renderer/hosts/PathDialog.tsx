import { Folder, FolderUp } from 'lucide-react'
import { useCallback, useId, useState, type KeyboardEvent, type ReactElement } from 'react'
import type { FolderEntry } from '@common/platform/contract/files'
import { messageOf } from '@common/platform/errors'
import { baseName, joinPath, parentOf } from '@common/platform/paths'
import { api } from '@renderer/api'
import { Button } from '@renderer/ui/Button'
import { FileIcon } from '@renderer/ui/FileIcon'
import { Modal } from '@renderer/ui/Modal'
import { rowAfterKey } from '@renderer/ui/roving'
import { useLoaded } from '@renderer/ui/use-loaded'
import { VirtualList } from '@renderer/ui/VirtualList'
import { ask } from '@renderer/workbench/dialogs'
import { showOverlay } from '@renderer/workbench/overlay'
import { workspace } from '@renderer/workbench/workspace'

type Wanted = 'folder' | 'file' | 'save'

const UP = { name: '..', isFolder: true }

function fullPath(text: string): string {
  const given = text.replace(/^~(?=\/|$)/, () => workspace.userHome)
  const parts: string[] = []
  for (const part of (given.startsWith('/') ? given : `${workspace.userHome}/${given}`).split('/'))
    if (part === '..') parts.pop()
    else if (part !== '' && part !== '.') parts.push(part)
  return `/${parts.join('/')}`
}

const canList = (path: string): Promise<boolean> => api.files.list(path).then(Boolean, () => false)

/** Whether `path` will do. Throws with the reason where it cannot. */
async function accepts(wanted: Wanted, path: string): Promise<boolean> {
  const found = (await api.files.list(parentOf(path))).find(({ name }) => name === baseName(path))
  if (wanted === 'file' && !found) throw new Error(`There is no file ${path}.`)
  if (wanted === 'folder' && found) throw new Error(`${path} is not a folder that you can open.`)
  if (wanted === 'save' && found)
    return (await ask({ title: `Replace ${found.name}?`, answers: ['Replace'], variant: 'danger' })) !== null
  if (wanted !== 'folder') return true
  if (!(await ask({ title: `Create the folder ${baseName(path)}?`, answers: ['Create'] }))) return false
  return api.files.create({ path, isFolder: true }).then(() => true)
}

interface Props {
  title: string
  wanted: Wanted
  initial: string
  close(path: string | null): void
}

function PathDialog({ title, wanted, initial, close }: Props): ReactElement {
  const listId = useId()
  const [{ text, current, problem }, setState] = useState({ text: initial, current: -1, problem: '' })
  const type = (next: string): void => setState({ text: next, current: -1, problem: '' })
  const start = text.slice(text.lastIndexOf('/') + 1)
  const folder = fullPath(text.slice(0, text.length - start.length))
  const listing = useLoaded(useCallback(async () => ({ folder, entries: await api.files.list(folder) }), [folder]))
  // A suggested name would hide all that is there.
  const filter = text === initial ? '' : start.toLowerCase()
  const isShown = ({ name, isFolder }: FolderEntry): boolean =>
    (isFolder || wanted !== 'folder') && name.toLowerCase().startsWith(filter) && (filter !== '' || name[0] !== '.')
  const entries = [
    ...(folder === '/' || filter ? [] : [UP]),
    ...(listing.value?.folder === folder ? listing.value.entries.filter(isShown) : []),
  ]

  async function submit(path: string): Promise<void> {
    try {
      if (await canList(path)) return wanted === 'folder' ? close(path) : type(joinPath(path, ''))
      if (await accepts(wanted, path)) close(path)
    } catch (error) {
      setState((state) => ({ ...state, problem: messageOf(error) }))
    }
  }
  function enter({ name, isFolder }: FolderEntry): void {
    const path = fullPath(joinPath(folder, name))
    if (isFolder) type(joinPath(path, wanted === 'save' && !filter ? start : ''))
    else if (wanted === 'file') close(path)
    else type(path)
  }
  function onKeyDown(event: KeyboardEvent): void {
    const next = rowAfterKey(event, current, entries.length)
    if (next !== undefined) setState({ text, current: next, problem })
    if (event.key !== 'Enter') return
    event.preventDefault()
    if (entries[current]) enter(entries[current])
    else void submit(fullPath(text))
  }

  return (
    <Modal title={`${title} on ${workspace.host}`} className="dialog path-dialog" onDismiss={() => close(null)}>
      <input
        className="field"
        role="combobox"
        aria-label="Path"
        aria-expanded
        aria-controls={listId}
        aria-activedescendant={entries[current] && listId + current}
        autoFocus
        spellCheck={false}
        value={text}
        onChange={({ target }) => type(target.value)}
        onKeyDown={onKeyDown}
      />
      <div className="path-list" onMouseDown={(event) => event.preventDefault()}>
        <VirtualList
          id={listId}
          items={entries}
          estimate={26}
          current={current}
          role="listbox"
          aria-label="Contents"
          onKeyDown={onKeyDown}
        >
          {(entry, index) => (
            <div
              id={listId + index}
              className="list-row"
              role="option"
              aria-selected={index === current}
              onClick={() => enter(entry)}
            >
              {entry === UP ? (
                <FolderUp className="muted" />
              ) : entry.isFolder ? (
                <Folder className="muted" />
              ) : (
                <FileIcon name={entry.name} />
              )}
              <span className="truncate">{entry.name}</span>
            </div>
          )}
        </VirtualList>
      </div>
      <p className="problem" role="alert">
        {problem || listing.error}
      </p>
      <div className="actions">
        <Button onClick={() => close(null)}>Cancel</Button>
        <Button variant="primary" onClick={() => void submit(fullPath(text))}>
          {wanted === 'save' ? 'Save' : 'Open'}
        </Button>
      </div>
    </Modal>
  )
}

export const choosePath = (title: string, wanted: Wanted, initial: string): Promise<string | null> =>
  showOverlay((close) => <PathDialog {...{ title, wanted, initial, close }} />)
