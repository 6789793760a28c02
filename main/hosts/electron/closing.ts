// Asks a window's page whether it may close. The page shows the question, unless it is hung.
import { dialog } from 'electron'
import type { ClosingPurpose } from '@common/platform/contract/desktop'
import type { ProjectWindow } from './project-window'

/** How long a hung page may delay closing. Its backups are under a second old anyway. */
export const HUNG_PAGE_MS = 3000

/** Undefined if the page gives no sign of life, or goes while it considers. */
function askPage(owner: ProjectWindow, purpose: ClosingPurpose, reasons: string[]): Promise<boolean | undefined> {
  const { webContents } = owner.window
  return new Promise((resolve) => {
    const timer = setTimeout(() => finish(undefined), HUNG_PAGE_MS)
    const gone = (): void => finish(undefined)
    const stopListening = owner.answered.on((answer) =>
      answer === 'considering' ? clearTimeout(timer) : finish(answer === 'yes'),
    )
    function finish(outcome: boolean | undefined): void {
      clearTimeout(timer)
      stopListening()
      webContents.off('render-process-gone', gone).off('unresponsive', gone).off('did-navigate', gone)
      resolve(outcome)
    }
    webContents.on('render-process-gone', gone).on('unresponsive', gone).on('did-navigate', gone)
    owner.emitter('desktop')('mayClose', { purpose, reasons })
  })
}

export async function askToClose(owner: ProjectWindow, purpose: ClosingPurpose): Promise<boolean> {
  const reasons = owner.backend.holds.reasons()
  const answer = owner.isListening ? await askPage(owner, purpose, reasons) : undefined
  if (answer !== undefined || reasons.length === 0 || purpose === 'replacing') return answer ?? reasons.length === 0
  const { response } = await dialog.showMessageBox(owner.window, {
    type: 'warning',
    message: 'Close this window?',
    detail: reasons.join('\n'),
    buttons: ['Cancel', 'Close Anyway'],
    cancelId: 0,
  })
  return response === 1
}
