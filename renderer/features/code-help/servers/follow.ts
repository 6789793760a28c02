// Connects the page to the language servers' service, which is not even loaded until it is needed.
import type { ServerState } from '@common/features/code-help/servers'
import type { Emitter } from '@common/platform/emitter'
import { api } from '@renderer/api'
import { documentSaved, useDocuments } from '@renderer/editor/documents'
import { runCommand } from '@renderer/workbench/commands'
import type { Lifetime } from '@renderer/workbench/lifetime'
import { logged } from '@renderer/workbench/log'
import { refreshMenus } from '@renderer/workbench/menus'
import { attempt, dismissWhen, notify } from '@renderer/workbench/notifications'
import { useSettings } from '@renderer/workbench/settings'
import { handleRequest, withdrawRequest } from './requests'
import { noteDiagnostics, useIsPageShown, useServers } from './store'
import { mirror, sendSaved } from './sync'

function announceFailures(states: ServerState[], before: ServerState[]): void {
  for (const { name, failure } of states) {
    const hasFailed = (all: ServerState[]): boolean => all.some((each) => each.name === name && each.phase === 'failed')
    if (!hasFailed(states) || hasFailed(before)) continue
    const notice = notify('error', `${name} has stopped working. ${failure}`, [
      { label: 'Show Language Servers', run: () => runCommand('view.show.Language Servers') },
      { label: 'Restart', run: () => api.languageServers.restart(name) },
    ])
    dismissWhen(notice, useServers, (all) => !hasFailed(all))
  }
}

function connect(lifetime: Lifetime, refreshed: Emitter): void {
  const refresh = (): void =>
    void api.languageServers.refresh({ all: useIsPageShown.getState() }).catch(logged('looking for language servers'))
  lifetime.own(
    api.languageServers.on('states', (states) => useServers.setState(states, true)),
    api.languageServers.on('diagnostics', noteDiagnostics),
    api.languageServers.on('request', (request) => attempt(() => handleRequest(request))),
    api.languageServers.on('withdrawn', withdrawRequest),
    useServers.subscribe((states, before) => (mirror.reconcile(), refreshMenus(), announceFailures(states, before))),
    useDocuments.subscribe(() => mirror.reconcile()),
    documentSaved.on(sendSaved),
    refreshed.on(refresh),
    useIsPageShown.subscribe(refresh),
    () => mirror.reconcile([]),
  )
  attempt(() => api.languageServers.attach().then(refresh))
}

/** `refreshed` fires when files or environments may have changed. */
export function followServers(lifetime: Lifetime, refreshed: Emitter): void {
  let isConnected = false
  function connectIfNeeded(): void {
    if (isConnected || (useSettings.getState().languageServers.length === 0 && !useIsPageShown.getState())) return
    isConnected = true
    connect(lifetime, refreshed)
  }
  lifetime.own(useSettings.subscribe(connectIfNeeded), useIsPageShown.subscribe(connectIfNeeded))
  connectIfNeeded()
}
