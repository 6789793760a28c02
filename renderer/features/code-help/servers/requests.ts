// What a server asks of the user: a choice, or changes to files.
import type { ServerRequest } from '@common/features/code-help/servers'
import { counted } from '@common/platform/format'
import { api } from '@renderer/api'
import { activeDocument } from '@renderer/editor/documents'
import { editDocument, editsBetween } from '@renderer/editor/edit-document'
import { previewChanges } from '@renderer/features/files'
import { dismiss, notify, useNotifications, type Notification } from '@renderer/workbench/notifications'

const MAX_MESSAGE_LENGTH = 600

const notices = new Map<number, Notification>()
/** The servers that are carrying out an action that the user chose. */
const acting = new Set<{ server: string }>()

export async function performAction(action: { server: string; id: number }): Promise<void> {
  acting.add(action)
  await api.languageServers.perform(action).finally(() => acting.delete(action))
}

function showMessage({
  id,
  server,
  tone,
  message,
  options,
}: Extract<ServerRequest, { message: string }>): Promise<string | false> {
  return new Promise((resolve) => {
    const shortened = message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message
    const actions = options.map((label) => ({ label, run: () => resolve(label) }))
    const notice = notify(tone, `${server}: ${shortened}`, actions)
    // A mere message may say why its server ended, and so outlasts it.
    if (options.length === 0) return resolve(false)
    notices.set(id, notice)
    const stop = useNotifications.subscribe((all) => {
      if (all.includes(notice)) return
      stop()
      notices.delete(id)
      // A button takes its notice away before it acts.
      setTimeout(() => resolve(false))
    })
  })
}

async function makeChanges({ server, title, changes }: Extract<ServerRequest, { title: string }>): Promise<boolean> {
  const [[only, ...others], document] = [changes, activeDocument()]
  const isChosen = [...acting].some((action) => action.server === server)
  // Like Trefoil's own fixes: unsaved, in view, and one step of Undo.
  if (isChosen && only && others.length === 0 && only.path === document?.key && only.before === document.text) {
    editDocument(document, editsBetween(document.text, only.after), 'fix')
    return true
  }
  const files = counted(changes.length, 'file')
  const message = `${server} would change ${files}.`
  return previewChanges({ title, message, confirm: 'Apply', done: `Changed ${files}.`, cause: 'fix', changes })
}

export async function handleRequest(request: ServerRequest): Promise<void> {
  let answer: string | boolean = false
  try {
    answer = await ('changes' in request ? makeChanges(request) : showMessage(request))
  } finally {
    await api.languageServers.answer({ id: request.id, answer })
  }
}

export function withdrawRequest(id: number): void {
  const notice = notices.get(id)
  if (notice) dismiss(notice)
}
