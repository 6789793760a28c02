// Changing how a document is stored: its encoding and its line ends.
import type { TextFormat } from '@common/platform/contract/files'
import { ENCODING_LABELS, ENCODINGS, shortEncodingLabel } from '@common/platform/encodings'
import { notify } from '@renderer/workbench/notifications'
import { pick, searchAmong } from '@renderer/workbench/picker'
import { save, untilSaved } from './saving'
import type { TextDocument } from './text-document'

export const LINE_END_NAMES = { '\n': 'LF', '\r\n': 'CRLF', '\r': 'CR' }

export const formatLabel = ({ encoding, bom }: TextFormat): string =>
  shortEncodingLabel(encoding) + (bom && encoding === 'utf-8' ? ' with BOM' : '')

const encodingChoices = ENCODINGS.map((encoding) => ({ value: encoding, label: ENCODING_LABELS[encoding] as string }))

export async function reopenWithEncoding(document: TextDocument): Promise<void> {
  if (document.state.getState().dirty)
    return untilSaved(
      notify('warning', `Save or revert ${document.title} before reopening it in another encoding.`),
      document,
    )
  const encoding = await pick({
    title: 'Reopen with Encoding',
    placeholder: 'Read the file as…',
    search: searchAmong(encodingChoices),
  })
  if (encoding) await document.revert(encoding)
}

async function saveInFormat(
  document: TextDocument,
  title: string,
  choices: { label: string; value: Partial<TextFormat> }[],
): Promise<void> {
  const change = await pick({ title, placeholder: 'Save the file as…', search: searchAmong(choices) })
  if (change) await save(document, { format: { ...document.state.getState().format, ...change } })
}

export function saveWithEncoding(document: TextDocument): Promise<void> {
  const choices = encodingChoices.map(({ value: encoding, label }) => ({
    label,
    value: { encoding, bom: encoding.startsWith('utf-16') },
  }))
  return saveInFormat(
    document,
    'Save with Encoding',
    choices.toSpliced(1, 0, { label: 'UTF-8 with BOM', value: { encoding: 'utf-8', bom: true } }),
  )
}

export function saveWithLineEnds(document: TextDocument): Promise<void> {
  return saveInFormat(document, 'Save with Line Ends', [
    { label: 'LF (Linux and macOS)', value: { eol: '\n' } },
    { label: 'CRLF (Windows)', value: { eol: '\r\n' } },
  ])
}

export async function changeEncoding(document: TextDocument): Promise<void> {
  const choices = [
    { label: 'Reopen with Encoding…', detail: 'The text looks wrong', value: reopenWithEncoding },
    { label: 'Save with Encoding…', detail: 'Convert the file', value: saveWithEncoding },
  ]
  const action = await pick({ title: 'Encoding', placeholder: 'Choose an action', search: searchAmong(choices) })
  await action?.(document)
}
