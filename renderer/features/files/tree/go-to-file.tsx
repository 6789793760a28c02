import fuzzysort from 'fuzzysort'
import type { FileLocation } from '@common/platform/contract/desktop'
import { MAX_LISTED_FILES } from '@common/platform/limits'
import { baseName, isWithin, joinPath, relativeTo } from '@common/platform/paths'
import { api } from '@renderer/api'
import { FILE_TAB, openFile } from '@renderer/editor/documents'
import { FileIcon } from '@renderer/ui/FileIcon'
import { notify } from '@renderer/workbench/notifications'
import { MAX_CHOICES, pick, type Choice, type Search } from '@renderer/workbench/picker'
import { allTabs } from '@renderer/workbench/tabs'

async function projectSearch(root: string): Promise<Search<FileLocation>> {
  const { paths, truncated } = await api.files.listProject()
  if (truncated)
    notify(
      'info',
      `This folder is very large, so Go to File lists only part of it (at most ${MAX_LISTED_FILES} files).`,
    )
  const open = allTabs().flatMap(({ kind, key }) =>
    kind === FILE_TAB && isWithin(root, key) ? relativeTo(root, key) : [],
  )
  const targets = [...new Set([...open, ...paths.sort()])]

  return (query) => {
    const [, name = query, line, column] = /^(.*?):(\d{0,9})(?::(\d{0,9}))?$/.exec(query) ?? []
    const choiceFor = (relative: string, indexes: readonly number[] = []): Choice<FileLocation> => {
      const path = joinPath(root, relative)
      const label = baseName(path)
      const labelStart = relative.length - label.length
      return {
        value: { path, line: line ? Number(line) : undefined, column: column ? Number(column) : undefined },
        label,
        detail: relative.slice(0, Math.max(0, labelStart - 1)),
        icon: <FileIcon name={label} />,
        matched: indexes.map((index) => index - labelStart),
      }
    }
    if (!name) return targets.slice(0, MAX_CHOICES).map((relative) => choiceFor(relative))
    return fuzzysort
      .go(name, targets, { limit: MAX_CHOICES, threshold: 0 })
      .map(({ target, indexes }) => choiceFor(target, indexes))
  }
}

export async function goToFile(root: string): Promise<void> {
  const location = await pick({
    title: 'Go to File',
    placeholder: 'Type a file’s name, and :line to go to a line',
    search: projectSearch(root),
  })
  fuzzysort.cleanup()
  if (location) await openFile(location)
}
