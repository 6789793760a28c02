// The services of a window whose project is on an SSH host.
import { currentName } from '@common/contract'
import { HOST_SETTINGS, type Settings } from '@common/contract/settings'
import type { RemoteFolder } from '@common/platform/address'
import type { Reply } from '@common/platform/contract/define'
import type { LogTail } from '@common/platform/contract/log'
import type { LinkState } from '@common/platform/contract/remote'
import { TrefoilError } from '@common/platform/errors'
import { SITE_URL } from '@common/platform/frame'
import { LinkClient } from '@common/platform/link/client'
import type { WindowContext } from '@main/julia/setup/context'
import { logged } from '@main/platform/log/log'
import { createBackupsService, hasBackups } from '@main/platform/services/backups'
import { createLogService } from '@main/platform/services/log'
import type { Service } from '@main/platform/window/context'
import { disposeAll, type Backend } from '../backend/backend'
import { dispatch } from '../backend/dispatch'
import type { RemoteHost } from './remote-host'
import { createRemoteService } from './remote-service'

const OWN_SERVICES = new Set<unknown>(['backups', 'log', 'remote', 'settings', 'desktop'])

const part = (settings: Partial<Settings>, ofHost: boolean): Partial<Settings> =>
  Object.fromEntries(Object.entries(settings).filter(([key]) => HOST_SETTINGS.has(key) === ofHost))

async function ask<Value>(link: LinkClient, service: string, method: string, input?: unknown): Promise<Value> {
  const reply = await link.call(service, method, input)
  if ('error' in reply) throw new TrefoilError(reply.error.code, reply.error.message)
  return reply.value as Value
}

function mergedSettings({ app: { settings }, emitter }: WindowContext, link: LinkClient): Service<'settings'> {
  let ofHost: Partial<Settings> = {}
  const merged = (): Settings => ({ ...settings.current, ...part(ofHost, true) })
  const report = (): void => emitter('settings')('changed', merged())
  link.listen((service, _, changed) => service === 'settings' && ((ofHost = changed as Settings), report()))
  return {
    methods: {
      get: async () => ((ofHost = await ask<Settings>(link, 'settings', 'get')), merged()),
      async update(patch) {
        if (Object.keys(part(patch, false)).length > 0) await settings.update(part(patch, false))
        if (Object.keys(part(patch, true)).length > 0) await ask(link, 'settings', 'update', part(patch, true))
      },
    },
    dispose: settings.changed.on(report),
  }
}

/** The log is wanted most when the link is down, so the host's part is never waited for then. */
function bothLogs(context: WindowContext, link: LinkClient): Service<'log'> {
  const { methods } = createLogService(context)
  const ofHost = async (): Promise<LogTail[] | undefined> =>
    link.status.phase === 'connected' ? ask<LogTail[]>(link, 'log', 'read').catch(logged('reading the host’s log')) : []
  return { methods: { ...methods, read: async () => [...(await methods.read()), ...((await ofHost()) ?? [])] } }
}

function remoteDesktop(desktop: Service<'desktop'>, host: RemoteHost, link: LinkClient): Service<'desktop'> {
  return {
    ...desktop,
    methods: {
      ...desktop.methods,
      copyExample: () => ask(link, 'desktop', 'copyExample'),
      async publish(folder) {
        const site = (await ask<string>(link, 'desktop', 'publish', folder)).split('/')[2] ?? ''
        host.sites.add(site)
        return `${SITE_URL}${site}/`
      },
      reachPorts: (ports) => Promise.all(ports.map((port) => host.forward(port))),
      async openLink(address) {
        const url = new URL(address)
        if (/^(localhost|127\.0\.0\.1)$/.test(url.hostname) && url.port)
          url.host = `127.0.0.1:${await host.forward(Number(url.port))}`
        await desktop.methods.openLink(url.href)
      },
    },
  }
}

/** `context.folder` is the project's address. Unsaved text is kept under it on this computer, out of the link's reach. */
export function remoteProject(
  context: WindowContext,
  { folder }: RemoteFolder,
  { host, release }: { host: RemoteHost; release: () => void },
  desktop: Service<'desktop'>,
): Omit<Backend, 'holds'> {
  const link = new LinkClient(async (query, listener) => {
    const unsaved = (await hasBackups(context.app.home, context.folder)) && { unsaved: '' }
    return host.dial({ ...query, ...unsaved, folder: folder ?? '' }, listener)
  })
  const emit = context.emitter as (service: string) => (event: string, payload: unknown) => void
  function state(): LinkState {
    const { prompt, step, name } = host
    const asked = prompt && { id: prompt.id, text: prompt.text, kind: prompt.kind }
    return { kind: 'ssh', host: name, ...link.status, step, prompt: asked }
  }
  const report = (): void => context.emitter('remote')('changed', state())
  const remote: Service<'remote'> = {
    methods: {
      ...createRemoteService().methods,
      link: state,
      answer: ({ id, text }) => host.answer(id, text),
      reconnect: () => link.connect(),
      stopServer: () => void link.call('desktop', 'quit', undefined),
    },
    dispose: host.changed.on(report),
  }
  const own = {
    remote,
    backups: createBackupsService(context),
    log: bothLogs(context, link),
    settings: mergedSettings(context, link),
    desktop: remoteDesktop(desktop, host, link),
  }
  link.changed.on(report)
  link.renewed.on(() => context.emitter('remote')('renewed', undefined))
  link.listen((service, event, payload) => OWN_SERVICES.has(service) || emit(service)(event, payload))
  link.connect()
  return {
    call: (service, method, input): Promise<Reply> =>
      OWN_SERVICES.has(currentName(service))
        ? dispatch(own, service, method, input)
        : link.call(String(service), String(method), input),
    async dispose() {
      link.close()
      await disposeAll(own)
      release()
    },
  }
}
