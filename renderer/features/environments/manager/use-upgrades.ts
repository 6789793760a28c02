import { useCallback } from 'react'
import type { Upgrade } from '@common/features/environments/contract'
import type { Environment } from '@common/features/environments/model'
import { api } from '@renderer/api'
import { useLoaded } from '@renderer/ui/use-loaded'
import { useChange } from '../state/changes'

/** What the registries offer for each package. Empty until they have been read. */
export function useUpgrades(environment: Environment): Record<string, Upgrade | undefined> {
  const registryVersion = useChange((state) => state.registryVersion)
  // eslint-disable-next-line react-hooks/exhaustive-deps -- an updated registry must be read again
  const load = useCallback(() => api.environments.upgrades(environment.folder), [environment, registryVersion])
  return useLoaded(load).value ?? {}
}
