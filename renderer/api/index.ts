import type { Contract } from '@common/contract'
import type { Client } from '@common/platform/contract/define'
import { Emitter } from '@common/platform/emitter'
import { TrefoilError } from '@common/platform/errors'

const events = new Map<string, Emitter<unknown>>()
const standIns = new Map<string, unknown>()

/** The desktop's preload script gives a transport. A browser has to make its own. */
const transport = Promise.resolve(window.trefoil ?? import('./browser-transport').then(({ connect }) => connect()))
void transport.then((ready) =>
  ready.listen((service, event, payload) => events.get(`${service}.${event}`)?.emit(payload)),
)

function clientFor(service: string): object {
  function on(event: string, listener: (payload: unknown) => void): () => void {
    const emitter = events.get(`${service}.${event}`) ?? new Emitter<unknown>()
    events.set(`${service}.${event}`, emitter)
    return emitter.on(listener)
  }
  const methodNamed = (method: string) => async (input: unknown) => {
    const reply = await (await transport).call(service, method, input)
    if ('error' in reply) throw new TrefoilError(reply.error.code, reply.error.message)
    return reply.value
  }
  return new Proxy(
    {},
    { get: (_, name: string) => (name === 'on' ? on : (standIns.get(`${service}.${name}`) ?? methodNamed(name))) },
  )
}

/** The services, typed by the contract. A proxy keeps the contract's schemas out of this bundle. */
export const api = new Proxy({}, { get: (_, service: string) => clientFor(service) }) as {
  [Name in keyof Contract]: Client<Contract[Name]>
}

/** Has the page answer some of a service's methods itself. */
export function standIn<Name extends keyof Contract>(service: Name, methods: Partial<Client<Contract[Name]>>): void {
  for (const [name, method] of Object.entries(methods)) standIns.set(`${service}.${name}`, method)
}
