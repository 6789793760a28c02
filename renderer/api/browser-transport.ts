import type { Transport } from '@common/platform/contract/define'
import type { LinkState } from '@common/platform/contract/remote'
import { Emitter } from '@common/platform/emitter'
import { LinkClient } from '@common/platform/link/client'

/** The link of a page that `trefoil serve` has served. Its address holds the token, and perhaps a folder. */
export function connect(): Transport {
  const link = new LinkClient((query, listener) => {
    const search = new URLSearchParams({ ...Object.fromEntries(new URLSearchParams(location.search)), ...query })
    const socket = new WebSocket(`ws://${location.host}/link?${search}`)
    socket.onmessage = ({ data }) => listener.frame(data as string)
    socket.onclose = ({ code, reason }) => listener.closed(code, reason)
    return socket
  })
  const events = new Emitter<[service: string, event: string, payload: unknown]>()
  const state = (): LinkState => ({ kind: 'browser', host: link.status.machine ?? location.host, ...link.status })
  const own: Record<string, () => unknown> = {
    link: state,
    reconnect: () => link.connect(),
    stopServer: () => void link.call('desktop', 'quit', undefined),
  }
  link.listen((...event) => events.emit(event))
  link.changed.on(() => events.emit(['remote', 'changed', state()]))
  link.renewed.on(() => events.emit(['remote', 'renewed', undefined]))
  addEventListener('beforeunload', (event) => {
    if (link.status.phase !== 'connected' && link.isWaitingFor('backups')) event.preventDefault()
  })
  link.connect()
  return (window.trefoil = {
    call: async (service, method, input) =>
      service === 'remote' ? { value: own[method]?.() } : link.call(service, method, input),
    listen: (listener) => void events.on((event) => listener(...event)),
  })
}
