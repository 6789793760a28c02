import { useVirtualizer } from '@tanstack/react-virtual'
import { ChevronDown, ChevronRight, TriangleAlert } from 'lucide-react'
import {
  useEffect,
  useEffectEvent,
  useMemo,
  useRef,
  useState,
  type DragEvent,
  type KeyboardEvent,
  type ReactElement,
} from 'react'
import { baseName, isWithin, joinPath, parentOf, relativeTo } from '@common/platform/paths'
import { api } from '@renderer/api'
import { openFile } from '@renderer/editor/documents'
import { ContextMenu, type MenuEntry } from '@renderer/ui/ContextMenu'
import { FileIcon } from '@renderer/ui/FileIcon'
import { useFocusRequest } from '@renderer/workbench/focus'
import { attempt } from '@renderer/workbench/notifications'
import { showTimeline } from '../timeline/part'
import { askAndMove, askAndTrash, move, selectedRow, startCreating, startRenaming } from './actions'
import { useTreeMarks } from './marks'
import { NameInput } from './NameInput'
import { rowsOf, toggleFolder, treeFocus, useTree, type Draft, type Row } from './tree'

const ROW_HEIGHT = 24
const INDENT = 14
/** Stands for the row of a file that is still being named. */
const DRAFT_PATH = ''

const select = (selected: string | null): void => useTree.setState({ selected })
const activate = ({ path, isFolder }: Row): void => attempt(() => (isFolder ? toggleFolder(path) : openFile({ path })))

function withDraftRow(rows: Row[], draft: Draft | null): Row[] {
  if (draft?.kind !== 'create') return rows
  const parent = rows.findIndex(({ path }) => path === draft.parent)
  const depth = (rows[parent]?.depth ?? -1) + 1
  return rows.toSpliced(parent + 1, 0, { name: '', path: DRAFT_PATH, isFolder: draft.isFolder, depth, expanded: false })
}

function menuEntries(root: string): MenuEntry[] {
  const row = selectedRow()
  const path = row?.path ?? root
  const entry = (label: string, action: () => unknown, shortcut?: string): MenuEntry => ({
    label,
    shortcut,
    run: () => attempt(action),
  })
  const changes: MenuEntry[] = row
    ? [
        entry('Rename…', () => startRenaming(row), 'F2'),
        entry('Move…', () => askAndMove(row)),
        ...(row.isFolder ? [] : [entry('Show Timeline', () => showTimeline(row.path))]),
        entry('Move to Trash', () => askAndTrash(row), 'Delete'),
        'separator',
      ]
    : []
  return [
    entry('New File…', () => startCreating(false)),
    entry('New Folder…', () => startCreating(true)),
    'separator',
    ...changes,
    entry('Copy Path', () => navigator.clipboard.writeText(path)),
    entry('Copy Relative Path', () => navigator.clipboard.writeText(relativeTo(root, path))),
    entry('Show in File Manager', () => api.desktop.reveal(path)),
  ]
}

type Key = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey'>

const isLetter = ({ key, ctrlKey, metaKey }: Key): boolean => key.length === 1 && !ctrlKey && !metaKey

function actionOf(event: Key, rows: Row[], index: number): (() => unknown) | undefined {
  const row = rows[index]
  const goTo = (target: Row | undefined): void => target && select(target.path)
  const trash = (): void => row && attempt(() => askAndTrash(row))
  const actions: Record<string, () => unknown> = {
    ArrowDown: () => goTo(rows[index + 1]),
    ArrowUp: () => goTo(rows[index - 1]),
    Home: () => goTo(rows[0]),
    End: () => goTo(rows.at(-1)),
    ArrowRight: () => row?.isFolder && (row.expanded ? goTo(rows[index + 1]) : activate(row)),
    ArrowLeft: () => row && (row.expanded ? activate(row) : goTo(rows.find(({ path }) => path === parentOf(row.path)))),
    Enter: () => row && activate(row),
    F2: () => row && startRenaming(row),
    Delete: trash,
    ...(event.metaKey && { Backspace: trash }),
  }
  const jumpToLetter = (): void =>
    goTo([...rows.slice(index + 1), ...rows].find(({ name }) => name.toLowerCase().startsWith(event.key.toLowerCase())))
  return isLetter(event) ? jumpToLetter : actions[event.key]
}

/** End and letters look at every row, so they wait for the rest of a huge folder, and later keys wait their turn. */
function useKeys(rows: Row[], index: number): { onKeyDown(event: KeyboardEvent): void; dropWaiting(): void } {
  const isWhole = useTree(({ cutShort }) => cutShort.length === 0)
  const [waiting, setWaiting] = useState<Key[]>([])
  const next = isWhole ? waiting[0] : undefined
  // One key at each render, so that each starts from the selection that the last one left.
  const act = useEffectEvent((key: Key) => {
    setWaiting((keys) => keys.slice(1))
    actionOf(key, rows, index)?.()
  })
  useEffect(() => next && act(next), [next])
  return {
    onKeyDown(event) {
      const action = actionOf(event, rows, index)
      if (!action) return
      event.preventDefault()
      const mustWait = waiting.length > 0 || (!isWhole && (event.key === 'End' || isLetter(event)))
      if (mustWait) setWaiting((keys) => [...keys, event])
      else action()
    },
    dropWaiting: () => void (waiting.length > 0 && setWaiting([])),
  }
}

export function FileTree({ root }: { root: string }): ReactElement {
  const { listings, expanded, selected, draft } = useTree()
  const rows = useMemo(
    () => withDraftRow(rowsOf({ listings, expanded }, root), draft),
    [listings, expanded, draft, root],
  )
  const marks = useTreeMarks()
  const scroller = useRef<HTMLDivElement>(null)
  const dragged = useRef<string | null>(null)
  const [dropFolder, setDropFolder] = useState<string | null>(null)
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
  })

  const edited = draft && (draft.kind === 'rename' ? draft.path : DRAFT_PATH)
  const index = rows.findIndex(({ path }) => path === (edited ?? selected))
  useEffect(() => void (index >= 0 && list.scrollToIndex(index)), [index, list])
  const keys = useKeys(rows, index)
  const isListed = rows.length > 0
  // `npm run bench` reads this.
  useEffect(() => void (isListed && performance.mark('listed')), [isListed])
  useFocusRequest(treeFocus, () => {
    scroller.current?.focus()
    if (index < 0 && selected === null) select(rows[0]?.path ?? null)
    return true
  })

  const dropInto = (folder: string): Record<'onDragOver' | 'onDrop', (event: DragEvent) => void> => ({
    onDragOver(event) {
      event.stopPropagation()
      const isAllowed = dragged.current !== null && !isWithin(dragged.current, folder)
      if (isAllowed) event.preventDefault()
      setDropFolder(isAllowed ? folder : null)
    },
    onDrop(event) {
      event.stopPropagation()
      const from = dragged.current
      if (from !== null) attempt(() => move(from, joinPath(folder, baseName(from))))
    },
  })

  return (
    <ContextMenu entries={() => menuEntries(root)}>
      <div
        ref={scroller}
        className="file-tree fill"
        role="tree"
        aria-label={baseName(root)}
        aria-activedescendant={index >= 0 ? `tree-row-${index}` : undefined}
        tabIndex={0}
        data-drop={dropFolder === root}
        onKeyDown={keys.onKeyDown}
        onBlur={keys.dropWaiting}
        onPointerDownCapture={keys.dropWaiting}
        onPointerDown={({ target, currentTarget }) => target === currentTarget && select(null)}
        onDragEnd={() => {
          dragged.current = null
          setDropFolder(null)
        }}
        {...dropInto(root)}
      >
        <div style={{ height: list.getTotalSize() }}>
          {list.getVirtualItems().map((item) => {
            const row = rows[item.index] as Row
            const mark = marks.get(row.path)
            const Chevron = row.expanded ? ChevronDown : ChevronRight
            return (
              <div
                key={row.path}
                id={`tree-row-${item.index}`}
                className="tree-row"
                role="treeitem"
                aria-level={row.depth + 1}
                aria-expanded={row.isFolder ? row.expanded : undefined}
                aria-selected={item.index === index}
                data-drop={dropFolder === row.path}
                title={row.problem ?? mark?.title}
                style={{ top: item.start, paddingLeft: 6 + row.depth * INDENT }}
                draggable={row.path !== edited}
                onDragStart={() => (dragged.current = row.path)}
                {...dropInto(row.isFolder ? row.path : parentOf(row.path))}
                onContextMenu={() => select(row.path)}
                onClick={() => {
                  select(row.path)
                  activate(row)
                }}
              >
                {row.isFolder ? <Chevron className="muted" /> : <FileIcon name={row.name} />}
                {draft && row.path === edited ? (
                  <NameInput key={JSON.stringify(draft)} draft={draft} />
                ) : (
                  <span className="truncate">{row.name}</span>
                )}
                {row.problem && <TriangleAlert className="muted" />}
                {mark && (
                  <span className="change-letter" data-tone={mark.tone} data-letter={mark.letter ?? '•'} aria-hidden />
                )}
              </div>
            )
          })}
        </div>
      </div>
    </ContextMenu>
  )
}
