import type { ReplInfo } from '@common/contract/repl'
import { replScope } from '@common/scopes'
import { api } from '../api'
import { chooseJulia } from '../settings/store'
import { ask, askText } from '../workbench/dialogs'
import { mayEnd } from '../workbench/holds'
import { closeRepl, isRunning, replFocus, useRepls } from './repls'

const mayEndRepl = ({ id, name }: ReplInfo, verb: string): Promise<boolean> =>
  mayEnd(replScope(id), { title: `${verb} ${name}?`, verb })

export async function restart(repl: ReplInfo, withoutStartupFile = false): Promise<void> {
  const now = useRepls.getState().repls.find(({ id }) => id === repl.id) ?? repl
  // Where Julia has ignored a forced interrupt, the banner has asked already. One that is exiting is only waited for.
  const needsAsking = isRunning(now) && now.ignored !== 'force' && !now.isExiting
  if (!needsAsking || (await mayEndRepl(now, 'Restart'))) await api.repl.start({ id: repl.id, withoutStartupFile })
}

export async function stop(repl: ReplInfo): Promise<void> {
  if (await mayEndRepl(repl, 'Stop')) await api.repl.stop(repl.id)
}

export async function close(repl: ReplInfo): Promise<void> {
  if (!(await mayEndRepl(repl, 'Close'))) return
  // Its tab stays while exit hooks run, so that it can be killed.
  if (repl.isExiting) await api.holds.kill(replScope(repl.id))
  await api.repl.stop(repl.id)
  await closeRepl(repl.id)
}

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
