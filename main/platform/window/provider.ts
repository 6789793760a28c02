// How a feature, or a layer below the features, gives each window its services.
import { contract, type ServiceName } from '@common/contract'
import type { PlatformContext, Service } from './context'

export type Create<Context, Name extends ServiceName> = (context: Context) => Service<Name>

/** A service whose code stays out of the launch, and loads with its first call. */
interface Loaded<Context, Name extends ServiceName> {
  load(): Promise<Create<Context, Name>>
}

export type Sources<Context, Names extends ServiceName> = {
  [Name in Names]: Create<Context, Name> | Loaded<Context, Name>
}

export interface Provider<Context, Names extends ServiceName> {
  /** Each service is disposed with its window. */
  activate(context: Context): { [Name in Names]: Service<Name> }
}

function loadedOnFirstCall<Name extends ServiceName>(name: Name, create: () => Promise<Service<Name>>): Service<Name> {
  let service: Promise<Service<Name>> | undefined
  function tryAgainNextTime(error: unknown): never {
    service = undefined
    throw error
  }
  const call = (method: string) => async (input: unknown) => {
    const { methods } = await (service ??= create().catch(tryAgainNextTime))
    return (methods as Record<string, (input: unknown) => unknown>)[method]?.(input)
  }
  const methods = Object.fromEntries(Object.keys(contract[name].methods).map((method) => [method, call(method)]))
  return { methods: methods as Service<Name>['methods'], dispose: async () => (await service)?.dispose?.() }
}

export function provider<Context, Names extends ServiceName>(
  sources: Sources<Context, Names>,
): Provider<Context, Names> {
  function create<Name extends Names>(name: Name, context: Context): Service<Name> {
    const source: Create<Context, Name> | Loaded<Context, Name> = sources[name]
    return 'load' in source ? loadedOnFirstCall(name, async () => (await source.load())(context)) : source(context)
  }
  const names = Object.keys(sources) as Names[]
  return {
    activate: (context) =>
      Object.fromEntries(names.map((name) => [name, create(name, context)])) as { [Name in Names]: Service<Name> },
  }
}

/** Gives each window one of something that several of its services share. */
export function perWindow<Context extends PlatformContext, Shared>(
  create: (context: Context) => Shared,
): (context: Context) => Shared {
  const made = new WeakMap<Context, Shared>()
  return (context) => {
    if (!made.has(context)) made.set(context, create(context))
    return made.get(context) as Shared
  }
}
