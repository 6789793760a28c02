import { api } from '@renderer/api'
import { documentSaved, isLibraryFile } from '@renderer/editor/documents'
import { editDocument, editsBetween } from '@renderer/editor/edit-document'
import type { OpenEditor } from '@renderer/editor/editors'
import { save } from '@renderer/editor/saving'
import type { TextDocument } from '@renderer/editor/text-document'
import { followEnvironments, startOn, untilAdded, useEnvironments } from '@renderer/features/environments'
import { attempt, dismiss, notify, type Notification } from '@renderer/workbench/notifications'
import { useSettings } from '@renderer/workbench/settings'
import { lifetime } from './lifetime'
import { isUnderstood } from './sync'

const SLOW_MS = 700

async function offerFormatter(): Promise<void> {
  await followEnvironments()
  const { shared } = useEnvironments.getState()
  const actions =
    shared === null
      ? []
      : ['Runic', 'JuliaFormatter'].map((name) => ({
          label: `Install ${name}`,
          run: () => startOn(shared, 'add', [{ name }]),
        }))
  const notice = notify(
    'info',
    'Formatting needs Runic or JuliaFormatter in your shared environment. A project with a .JuliaFormatter.toml needs the second.',
    actions,
  )
  untilAdded(notice, 'Runic', 'JuliaFormatter')
}

/** Says whether the text changed. */
async function format(document: TextDocument): Promise<boolean> {
  const { model } = document
  if (isLibraryFile(document.key) || document.state.getState().readOnly)
    return (notify('info', `${document.title} is read-only.`), false)
  const [text, version] = [model.getValue(), model.getAlternativeVersionId()]
  let waiting: Notification | undefined
  const timer = setTimeout(
    () => (waiting = notify('neutral', 'Formatting. The first time takes longer, as the formatter loads.')),
    SLOW_MS,
  )
  const formatted = await api.codeHelp
    .format({ key: document.key, text })
    .finally(() => (clearTimeout(timer), waiting && dismiss(waiting)))
  if (!formatted) await offerFormatter()
  // What has been typed meanwhile must not be lost.
  if (!formatted || formatted.text === text || model.isDisposed() || model.getAlternativeVersionId() !== version)
    return false
  editDocument(document, editsBetween(text, formatted.text), 'format')
  return true
}

export const formatDocument = ({ document }: OpenEditor): Promise<unknown> => format(document)

/** The file is saved first as it is, so that a slow or failing formatter can never hold a save up. */
export function formatOnSave(): void {
  const formatting = new Set<TextDocument>()
  lifetime.own(
    documentSaved.on((document) => {
      if (!useSettings.getState().formatOnSave || !isUnderstood(document) || formatting.has(document)) return
      formatting.add(document)
      attempt(() =>
        format(document)
          .then((changed) => changed && save(document))
          .finally(() => formatting.delete(document)),
      )
    }),
  )
}
