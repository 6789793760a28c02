import { Braces, Pin } from 'lucide-react'
import type { ReactElement } from 'react'
import { modulesAround, type Statement } from '@common/julia/syntax/blocks'
import { useActiveEditor, type OpenEditor } from '@renderer/editor/editors'
import type { TextDocument } from '@renderer/editor/text-document'
import { useCursor } from '@renderer/editor/use-cursor'
import { contextOf, moduleName, outlineOf, overrideModule, useModuleOverrides } from '@renderer/julia/runs/analysis'
import { StatusItem } from '@renderer/ui/StatusItem'
import { attempt } from '@renderer/workbench/notifications'
import { pick, searchAmong, type Choice } from '@renderer/workbench/picker'
import { useOutline } from './use-outline'

const MODULE_PATH = /^[\p{L}_][\p{L}\p{N}_!]*(\.[\p{L}_][\p{L}\p{N}_!]*)*$/u

function modulesIn(statements: Statement[], outer: string[]): string[] {
  return statements.flatMap(({ module }) =>
    module ? [moduleName([...outer, module.name]), ...modulesIn(module.body, [...outer, module.name])] : [],
  )
}

async function knownModules(document: TextDocument): Promise<string[]> {
  const [statements, { modules }] = await Promise.all([
    outlineOf(document, document.model.getValue()),
    contextOf(document),
  ])
  return [...modules.map((_, index) => moduleName(modules.slice(0, index + 1))), ...modulesIn(statements, modules)]
}

export async function chooseModule(document: TextDocument): Promise<void> {
  const search = knownModules(document)
    .catch((): string[] => [])
    .then((known) => {
      const names = [...new Set(['Main', ...known])]
      const among = searchAmong<string | null>([
        { value: null, label: 'Automatic', detail: 'The module that the code belongs to' },
        ...names.map((name) => ({ value: name, label: name })),
      ])
      return (query: string): Choice<string | null>[] => {
        const isNew = MODULE_PATH.test(query) && !names.includes(query) && query !== 'Automatic'
        return [...among(query), ...(isNew ? [{ value: query, label: query, detail: 'Another loaded module' }] : [])]
      }
    })
  const name = await pick({ title: 'Choose Module', placeholder: `Run the code of ${document.title} in…`, search })
  if (name !== undefined) overrideModule(document, name)
}

function Item({ editor, document }: OpenEditor): ReactElement | null {
  const outline = useOutline(document)
  const cursor = useCursor(editor)
  const override = useModuleOverrides((overrides) => overrides[document.key])
  if (document.model.isDisposed() || document.model.getLanguageId() !== 'julia') return null
  const offset = document.model.getOffsetAt(cursor)
  const found =
    outline &&
    moduleName([
      ...outline.outerModules,
      ...modulesAround(outline.text, outline.statements, { start: offset, end: offset }),
    ])
  return (
    <StatusItem
      title={`The module that code runs in${override ? ', chosen by you' : ''}`}
      onClick={() => attempt(() => chooseModule(document))}
    >
      {override ? <Pin /> : <Braces />}
      <span className="truncate">{override ?? found ?? 'Module'}</span>
    </StatusItem>
  )
}

export function ModuleStatus(): ReactElement | undefined {
  const open = useActiveEditor()
  return open && <Item key={open.document.model.id} {...open} />
}
