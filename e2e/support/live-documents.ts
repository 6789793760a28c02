import type { TextDocument } from '../../renderer/editor/text-document'
import { livePage, type LivePage } from './live-page'

async function withDocuments(page: LivePage) {
  const { api, standIn } = await import('@renderer/api')
  const tabs = await import('@renderer/workbench/tabs')
  const documents = await import('@renderer/editor/documents')
  const saving = await import('@renderer/editor/saving')
  const describe = (title: string) => ({ title, icon: null })
  tabs.registerTabKind({ kind: documents.FILE_TAB, View: () => null, describe, mayClose: saving.mayClose })
  await documents.restoreDocuments(await api.backups.list())
  return {
    ...{ ...page, ...tabs, ...documents, ...saving },
    async open(name: string) {
      await documents.openFile({ path: page.path(name) })
      return documents.activeDocument()!
    },
    tabKeys: () => tabs.allTabs().map(({ key }) => key),
    /** The unsaved texts that are stored, by key. */
    backups: async () => Object.fromEntries((await api.backups.list()).map(({ key, text }) => [key, text])),
    /** The texts in a file's timeline, the newest first. */
    async versions(name: string) {
      const path = page.path(name)
      return Promise.all((await api.timeline.versions(path)).map(({ id }) => api.timeline.read({ path, id })))
    },
    /** Native file dialogs cannot be driven, so they are given their answer. */
    chooseSavePath: (name: string | null) =>
      standIn('desktop', { chooseSavePath: async () => name && page.path(name) }),
    reload: async () => withDocuments(await page.reload()),
  }
}

/** A page that keeps documents. For unit tests. */
export const liveDocuments = async (files: Record<string, string | Buffer> = {}) => withDocuments(await livePage(files))

/** Types at the end, as one step of Undo. */
export function append({ model }: TextDocument, text: string) {
  model.pushStackElement()
  model.pushEditOperations(null, [{ range: model.getFullModelRange().collapseToEnd(), text }], () => null)
}

export const stateOf = (document: TextDocument) => ({ text: document.text, ...document.state.getState() })
