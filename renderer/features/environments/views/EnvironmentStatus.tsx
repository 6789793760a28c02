import { Boxes, LoaderCircle } from 'lucide-react'
import type { ReactElement } from 'react'
import { describeOperation } from '@common/features/environments/specs'
import { environmentName } from '@common/julia/environment-name'
import { joinPath } from '@common/platform/paths'
import { StatusItem } from '@renderer/ui/StatusItem'
import { TONE_ICONS } from '@renderer/ui/tone'
import { useChange } from '../state/changes'
import { healthOf } from '../state/health'
import { openManager } from '../state/navigation'
import { activeEnvironment, useEnvironments } from '../state/store'

export function EnvironmentStatus(): ReactElement {
  const folder = useEnvironments(({ active }) => active)
  const environment = useEnvironments(activeEnvironment)
  const change = useChange((state) => state.change)
  const health = environment?.exists ? healthOf(environment) : undefined
  const HealthIcon = TONE_ICONS[health?.tone ?? 'good']
  return (
    <>
      {folder && (
        <StatusItem
          title={`Active environment: ${folder}`}
          onClick={() => openManager(folder, { section: 'Packages' })}
        >
          <Boxes />
          <span className="truncate">{environmentName(joinPath(folder, 'Project.toml'))}</span>
        </StatusItem>
      )}
      {folder && health && (
        <StatusItem
          title="Health of the environment, as far as its files tell"
          data-tone={health.tone}
          onClick={() => openManager(folder, { section: 'Health' })}
        >
          <HealthIcon style={{ color: 'var(--tone)' }} />
          {health.label}
        </StatusItem>
      )}
      {change && !change.outcome && (
        <StatusItem onClick={() => openManager(change.folder, { section: 'Change' })}>
          <LoaderCircle className="spin" />
          <span className="truncate">{describeOperation(change.operation).title}</span>
        </StatusItem>
      )}
    </>
  )
}
