import type { ServiceName } from '@common/contract'
import { provider, type Provider, type Sources } from '@main/platform/window/provider'
import type { ServiceContext } from './context'

type NamesOf<Declared extends { services: object }> = keyof Declared['services'] & ServiceName

/** A feature's side in main/. It must provide just the services that its declaration in common/ names. */
export const defineFeature = <Declared extends { services: object }>(
  services: Sources<ServiceContext, NamesOf<Declared>>,
): Provider<ServiceContext, NamesOf<Declared>> => provider(services)
