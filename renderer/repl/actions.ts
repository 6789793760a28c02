import type { ReplInfo } from '@common/contract/repl'
import { replScope } from '@common/scopes'
import { api } from '../api'
import { chooseJulia } from '../settings/store'
import { ask, askText } from '../workbench/dialogs'
import { mayEnd } from '../workbench/holds'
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

/** Its tab stays while exit hooks run, so that they can be killed. */
export const close = (repl: ReplInfo): Promise<void> =>
  ending(repl, 'Close', async () => {
    if (repl.isExiting) await api.holds.kill(replScope(repl.id))
    await api.repl.stop(repl.id)
    await closeRepl(repl.id)
  })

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
