import type { ReplInfo } from '@common/contract/repl'
import { api } from '../api'
import { chooseJulia } from '../settings/store'
import { ask, askText } from '../workbench/dialogs'
import { replFocus } from './repls'

export function restart({ id }: ReplInfo, withoutStartupFile = false): Promise<void> {
  return api.repl.start({ id, withoutStartupFile })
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
