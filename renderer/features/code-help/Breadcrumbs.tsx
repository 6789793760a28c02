import { ChevronRight, Lock } from 'lucide-react'
import type { ReactElement } from 'react'
import type { OutlineItem } from '@common/features/code-help/model'
import { api } from '@renderer/api'
import { isLibraryFile } from '@renderer/editor/documents'
import { useEditors, type OpenEditor } from '@renderer/editor/editors'
import { useCursor } from '@renderer/editor/use-cursor'
import { attempt } from '@renderer/workbench/notifications'
import { displayPath } from '@renderer/workbench/workspace'
import { goToFileSymbol } from './navigation'
import { SymbolIcon } from './SymbolIcon'
import { useSettledAnswer } from './sync'

const askForOutline = api.codeHelp.outline

export const useFileOutline = (document: OpenEditor['document'] | undefined): OutlineItem[] | undefined =>
  useSettledAnswer(document, askForOutline)

/** Outermost first. */
export function itemsAround(outline: OutlineItem[], line: number): OutlineItem[] {
  const around = outline.filter(({ firstLine, lastLine }) => firstLine <= line && line <= lastLine)
  return around.filter(({ depth }, index) => depth !== around[index - 1]?.depth)
}

function Crumbs({ editor, document }: OpenEditor): ReactElement[] {
  const { lineNumber } = useCursor(editor)
  return itemsAround(useFileOutline(document) ?? [], lineNumber).map(({ name, kind, depth }) => (
    <button key={depth} type="button" onClick={() => attempt(() => goToFileSymbol({ document }))}>
      <ChevronRight />
      <SymbolIcon kind={kind} />
      {name}
    </button>
  ))
}

export function Breadcrumbs({ document, groupId }: Pick<OpenEditor, 'document'> & { groupId: number }): ReactElement {
  const open = useEditors((editors) => editors[groupId])
  return (
    <>
      <button
        type="button"
        className="breadcrumb-path"
        title={document.key}
        onClick={() => attempt(() => goToFileSymbol({ document }))}
      >
        <bdi>{displayPath(document.key)}</bdi>
      </button>
      {open?.document === document && <Crumbs {...open} />}
      {isLibraryFile(document.key) && (
        <span
          className="breadcrumb-lock"
          title="This file belongs to Julia or an installed package. To change a package, develop it."
        >
          <Lock /> Read-only
        </span>
      )}
    </>
  )
}
