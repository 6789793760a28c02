// What is different in a window whose services are on another machine.
import './remote.css'
import { createRoot } from 'react-dom/client'
import type { LinkState } from '@common/platform/contract/remote'
import { api } from '@renderer/api'
import { registerCommands } from '@renderer/workbench/commands'
import { ask } from '@renderer/workbench/dialogs'
import { mayLeavePage, pageReasons } from '@renderer/workbench/holds'
import { started, storeEverything } from '@renderer/workbench/lifecycle'
import { attempt, dismiss, notify, type Notification } from '@renderer/workbench/notifications'
import { statusLeft } from '@renderer/workbench/slots'
import { workspace } from '@renderer/workbench/workspace'
import { Connecting } from './Connecting'
import { useLink } from './link'
import { LinkStatus } from './LinkStatus'
import { showPrompt } from './PromptDialog'
import { standInForDesktop } from './stand-ins'

const RENEWED_KEY = 'renewed-from'

/** A dialog that came unasked would take what the user is typing for a password. */
let isSigningIn = false
let shownPrompt: number | undefined

function showPromptIfAwaited(): void {
  const { prompt, phase } = useLink.getState()
  if (phase !== 'reconnecting') isSigningIn = phase === 'connecting'
  if (!prompt || prompt.id === shownPrompt || !isSigningIn) return
  shownPrompt = prompt.id
  attempt(() => showPrompt(prompt))
}

function signIn(): void {
  isSigningIn = true
  showPromptIfAwaited()
}

function noticeFor({ phase, host, problem, prompt }: LinkState): Notification | undefined {
  const reconnect = (label: string) => [{ label, run: () => api.remote.reconnect() }]
  if (prompt && phase === 'reconnecting' && !isSigningIn)
    return notify('warning', `${host} wants you to sign in again.`, [{ label: 'Sign In', run: signIn }])
  if (phase === 'failed') return notify('error', `The link to ${host} is down. ${problem}`, reconnect('Reconnect'))
  return phase === 'replaced' ? notify('warning', `${problem}`, reconnect('Use It Here')) : undefined
}

async function stopServer(): Promise<void> {
  await storeEverything()
  const reasons = [...pageReasons(), ...(await api.holds.reasons(undefined))]
  const usual = 'Its REPLs and terminals end, in every project. Slurm jobs go on, and unsaved text is kept.'
  const message = [usual, ...reasons].join('\n')
  const title = `Stop the server on ${useLink.getState().host}?`
  if (!(await ask({ title, message, answers: ['Stop Server'], variant: 'danger' }))) return
  await api.remote.stopServer()
}

async function loadAfresh(machine: string | undefined): Promise<void> {
  if (!(await mayLeavePage({ title: 'Reload this window? The server has started afresh.', verb: 'Reload' }))) return
  sessionStorage.setItem(RENEWED_KEY, machine ?? '')
  location.reload()
}

function explainRenewal(): void {
  const [before, now] = [sessionStorage.getItem(RENEWED_KEY), useLink.getState().machine]
  sessionStorage.removeItem(RENEWED_KEY)
  if (before && before !== now)
    notify('warning', `This is ${now}, and your REPLs are on ${before}. Connect to that node by name to reach them.`)
}

async function untilConnected(): Promise<void> {
  if (useLink.getState().phase === 'connected') return
  // The settings have not come yet, but the desktop makes the system's theme follow them.
  const system = matchMedia('(prefers-color-scheme: dark)')
  const follow = (): void => void (document.documentElement.dataset.theme = system.matches ? 'dark' : 'light')
  follow()
  system.addEventListener('change', follow)
  const root = createRoot(document.getElementById('root') as HTMLElement)
  root.render(<Connecting />)
  await new Promise<void>((resolve) => useLink.subscribe(({ phase }) => phase === 'connected' && resolve()))
  system.removeEventListener('change', follow)
  root.unmount()
}

export async function followLink(): Promise<void> {
  useLink.subscribe(showPromptIfAwaited)
  api.remote.on('changed', (state) => useLink.setState(state, true))
  useLink.setState((await api.remote.link()) ?? {})
  await untilConnected()

  const { host, machine, kind } = useLink.getState()
  let notice: Notification | undefined
  useLink.subscribe((state) => {
    if (notice) dismiss(notice)
    notice = noticeFor(state)
  })
  api.remote.on('renewed', () => attempt(() => loadAfresh(machine)))
  workspace.host = host
  statusLeft.add(0, LinkStatus)
  standInForDesktop(kind, stopServer)
  const isConnected = (): boolean => useLink.getState().phase === 'connected'
  registerCommands(
    { id: 'remote.reconnect', title: 'Reconnect', enabled: () => !isConnected(), run: () => api.remote.reconnect() },
    { id: 'remote.stop', title: 'Stop the Server…', menu: ['File', 9], enabled: isConnected, run: stopServer },
  )
  void started.then(explainRenewal)
}
