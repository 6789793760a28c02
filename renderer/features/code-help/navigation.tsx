import { mergeHits, mergeTargets } from '@common/features/code-help/merging'
import type { OutlineItem, Target } from '@common/features/code-help/model'
import { nameAt } from '@common/julia/syntax/at-cursor'
import type { FileLocation } from '@common/platform/contract/desktop'
import { counted } from '@common/platform/format'
import { baseName } from '@common/platform/paths'
import { api } from '@renderer/api'
import { openFile } from '@renderer/editor/documents'
import { activeEditor, type OpenEditor } from '@renderer/editor/editors'
import { unlessOutdated } from '@renderer/editor/unless-outdated'
import { previewEdits, showHits } from '@renderer/features/files'
import { askText } from '@renderer/workbench/dialogs'
import { notify } from '@renderer/workbench/notifications'
import { MAX_CHOICES, pick, searchAmong, type Choice } from '@renderer/workbench/picker'
import { serverDefinitions, serverReferences } from './servers/questions'
import { SymbolIcon } from './SymbolIcon'
import { cursorPlace, isUnderstood, rangeFrom, syncAll, synced } from './sync'

const MAX_TRAIL = 50
/** Where each jump started. */
let trail: FileLocation[] = []

export async function jumpTo({ path, line, column }: FileLocation): Promise<void> {
  const open = activeEditor()
  const from = open?.editor.getPosition()
  if (open && from)
    trail = [...trail, { path: open.document.key, line: from.lineNumber, column: from.column }].slice(-MAX_TRAIL)
  await openFile({ path, line, column })
}

export async function goBack(): Promise<void> {
  const last = trail.pop()
  if (last) await openFile(last)
}

async function chooseTarget(
  title: string,
  placeholder: string,
  choices: Promise<Choice<FileLocation>[]>,
): Promise<void> {
  const search = choices.then((all) => (query: string) => searchAmong(all)(query).slice(0, 4 * MAX_CHOICES))
  const target = await pick({ title, placeholder, search })
  if (target) await jumpTo(target)
}

const placeOf = ({ path, line }: Target): string => `${baseName(path)}:${line}`

async function ownDefinitions(open: OpenEditor): Promise<Target[]> {
  if (!isUnderstood(open.document)) return []
  syncAll()
  const [place, position] = [cursorPlace(open), open.editor.getPosition()]
  const links = await api.codeHelp.links(place.key)
  const link = links.find((each) => position && rangeFrom(each).containsPosition(position))
  return link ? [{ path: link.path, line: 1, column: 1, label: '' }] : api.codeHelp.definitions(place)
}

export async function goToDefinition(open: OpenEditor): Promise<void> {
  const answer = await unlessOutdated(open.document.model, async () => {
    const ofServers = serverDefinitions(open)
    const own = await ownDefinitions(open)
    const { found, warnings } = await ofServers({ hasOwn: own.some(({ isGuess }) => !isGuess) })
    return { targets: mergeTargets(own, found), warnings }
  })
  // After a wait for a server, the user may be somewhere else.
  if (!answer || activeEditor()?.document !== open.document) return
  const [only, ...others] = answer.targets
  if (!only)
    return void notify('info', ['No definition was found for what is at the cursor.', ...answer.warnings].join(' '))
  if (others.length === 0 && !only.isGuess) return jumpTo(only)
  const choices = [only, ...others].map((target) => ({ value: target, label: target.label, detail: placeOf(target) }))
  await chooseTarget(
    'Go to Definition',
    only.isGuess
      ? `The value’s type is not known. ${counted(choices.length, 'type')} with such a field:`
      : `Choose among ${counted(choices.length, 'definition')}`,
    Promise.resolve(choices),
  )
}

export function goToFileSymbol({ document }: Pick<OpenEditor, 'document'>): Promise<void> {
  const choiceFor = ({ name, detail, kind, line, column }: OutlineItem): Choice<FileLocation> => ({
    ...{ value: { path: document.key, line, column }, label: name, icon: <SymbolIcon kind={kind} /> },
    detail: detail === name ? undefined : detail,
  })
  return chooseTarget(
    'Go to Symbol in File',
    'Type a name from this file',
    api.codeHelp.outline(synced(document)).then((items) => items.map(choiceFor)),
  )
}

export function goToProjectSymbol(): Promise<void> {
  syncAll()
  const choices = api.codeHelp.symbols().then((symbols) =>
    symbols.map((symbol) => ({
      value: symbol,
      label: symbol.name,
      icon: <SymbolIcon kind={symbol.kind} />,
      detail: `${placeOf(symbol)}${symbol.label === symbol.name ? '' : ` · ${symbol.label}`}`,
    })),
  )
  return chooseTarget('Go to Symbol in Project', 'Type a name from the project', choices)
}

export async function findReferences(open: OpenEditor): Promise<void> {
  syncAll()
  const { document, editor } = open
  const position = editor.getPosition()
  const word = (position && document.model.getWordAtPosition(position)?.word) ?? 'what is at the cursor'
  const ofServers = serverReferences(open)
  let refusal: unknown
  const own = isUnderstood(document)
    ? await api.codeHelp.references(cursorPlace(open)).catch((error: unknown) => void (refusal = error))
    : undefined
  const { found, warnings } = await ofServers({ hasOwn: own !== undefined })
  // A server may know what Trefoil does not.
  if (refusal && found.length === 0) throw refusal
  showHits(`Uses of ${own?.name ?? word}`, mergeHits(own?.files ?? [], found), [...(own?.warnings ?? []), ...warnings])
}

export async function renameSymbol(open: OpenEditor): Promise<void> {
  syncAll()
  const place = cursorPlace(open)
  // From the text at hand, so that the dialog is open before the next key.
  const old = nameAt(open.document.model.getValue(), place.offset)?.replace(/^.*[.@]/, '')
  if (!old) return void notify('info', 'There is no name at the cursor.')
  const name = await askText({ title: `Rename ${old}`, label: 'New name', initial: old, confirm: 'Preview' })
  if (name === null || name === old) return
  await previewEdits({
    cause: 'rename',
    title: `Rename ${old} to ${name}`,
    verb: 'Rename',
    ...(await api.codeHelp.rename({ ...place, name })),
  })
}
