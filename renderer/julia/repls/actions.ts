import type { ReplInfo } from '@common/julia/contract/repl'
import { within } from '@common/platform/async'
import { SLOW_EXIT_MS } from '@common/platform/limits'
import { replScope } from '@common/platform/scopes'
import { api } from '@renderer/api'
import { ask, askText } from '@renderer/workbench/dialogs'
import { mayEnd } from '@renderer/workbench/holds'
import { dismiss, notify } from '@renderer/workbench/notifications'
import { chooseJulia } from '@renderer/workbench/settings'
import { closeRepl, isRunning, replFocus, useRepls } from './repls'

/** An idle Julia is ended within the key press, so that code that is run next never reaches it. */
function ending({ id }: ReplInfo, verb: string, end: () => Promise<void>): Promise<void> {
  const now = useRepls.getState().repls.find((repl) => repl.id === id)
  if (!now || (now.state === 'idle' && !now.answering)) return end()
  return mayEnd(replScope(id), { title: `${verb} ${now.name}?`, verb }).then((may) => (may ? end() : undefined))
}

export function restart(repl: ReplInfo, withoutStartupFile = false): Promise<void> {
  const start = (): Promise<void> => api.repl.start({ id: repl.id, withoutStartupFile })
  // Where Julia has ignored a forced interrupt, the banner has asked already. One that is exiting is only waited for.
  return !isRunning(repl) || repl.ignored === 'force' || repl.isExiting ? start() : ending(repl, 'Restart', start)
}

export const stop = (repl: ReplInfo): Promise<void> => ending(repl, 'Stop', () => api.repl.stop(repl.id))

/** Its tab goes at once, so slow exit hooks get a notice in place of its banner. */
async function closeAndWait({ id, name }: ReplInfo): Promise<void> {
  const closing = closeRepl(id).then(() => true)
  if (await within(SLOW_EXIT_MS, closing)) return
  const kill = { label: 'Kill', run: () => api.holds.kill(replScope(id)) }
  const notice = notify('warning', `${name} is still exiting. Its exit hooks may be writing files.`, [kill])
  await closing.finally(() => dismiss(notice))
}

export const close = (repl: ReplInfo): Promise<void> => ending(repl, 'Close', () => closeAndWait(repl))

export async function rename({ id, name: initial }: ReplInfo): Promise<void> {
  const name = await askText({ title: 'Rename REPL', label: 'Name', initial, confirm: 'Rename' })
  if (name !== null) await api.repl.rename({ id, name })
}

export async function locateJulia(repl: ReplInfo): Promise<void> {
  if (await chooseJulia()) await restart(repl)
}

export async function installJulia({ id }: ReplInfo): Promise<void> {
  const message =
    'juliaup is Julia’s official installer and version manager. Trefoil will run this command here, and then start Julia:'
  if (
    !(await ask({
      title: 'Install Julia with juliaup?',
      message,
      code: await api.julia.installCommand(),
      answers: ['Install'],
    }))
  )
    return
  await api.repl.installJulia(id)
  replFocus.request()
}
