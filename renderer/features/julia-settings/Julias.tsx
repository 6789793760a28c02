import { RefreshCw, Trash2 } from 'lucide-react'
import { useCallback, type ReactElement } from 'react'
import type { KnownJulia } from '@common/features/julia-settings/contract'
import { CHANNEL_PATTERN } from '@common/julia/contract/setting-patterns'
import { api } from '@renderer/api'
import { Banner } from '@renderer/ui/Banner'
import { Button, IconButton } from '@renderer/ui/Button'
import { FormHeading } from '@renderer/ui/SectionTabs'
import { useLoaded } from '@renderer/ui/use-loaded'
import { ask, askText } from '@renderer/workbench/dialogs'
import { attempt } from '@renderer/workbench/notifications'
import { updateSettings, useSettings } from '@renderer/workbench/settings'
import { displayPath } from '@renderer/workbench/workspace'
import { Source, type SectionProps } from './parts'
import { refreshAfterChange, runTask, saveLaunch } from './store'

async function juliaup(verb: 'add' | 'update' | 'remove', channel: string): Promise<void> {
  if (
    verb === 'remove' &&
    !(await ask({
      title: `Remove the channel ${channel}?`,
      code: `juliaup remove ${channel}`,
      answers: ['Remove'],
      variant: 'danger',
    }))
  )
    return
  await runTask(`juliaup ${verb} ${channel}`, () => api.juliaSettings.juliaup({ verb, channel }), true)
  await refreshAfterChange()
}

async function addChannel(): Promise<void> {
  const check = (text: string): string | undefined =>
    CHANNEL_PATTERN.test(text) ? undefined : 'That is not a channel’s name.'
  const channel = await askText({
    title: 'Add a Channel',
    message: 'Such as release, lts, 1.11 or 1.10.5.',
    label: 'Channel',
    confirm: 'Install',
    check,
  })
  if (channel !== null) await juliaup('add', channel)
}

const setAdded = (change: (paths: string[]) => string[]): Promise<void> =>
  updateSettings({ addedJulias: [...new Set(change(useSettings.getState().addedJulias))] })

async function addByHand(): Promise<void> {
  const chosen = await api.desktop.chooseFiles({ title: 'Locate the Julia executable', multiple: false })
  await setAdded((paths) => [...paths, ...chosen])
}

function Row({
  julia: { choice, path, version, source, channel, overrides },
  isInUse,
  hasJuliaup,
}: {
  julia: KnownJulia
  isInUse: boolean
  hasJuliaup: boolean
}): ReactElement {
  return (
    <li>
      <div className="spacer truncate">
        <strong>Julia {version}</strong>{' '}
        <span className="muted">
          {channel ? `juliaup channel ${channel}` : source}
          {overrides.length > 0 && `, the override for ${overrides.map(displayPath).join(', ')}`}
        </span>
        <pre className="muted truncate" title={path}>
          {displayPath(path)}
        </pre>
      </div>
      {isInUse ? (
        <span className="badge" data-tone="good">
          In use
        </span>
      ) : (
        <Button onClick={() => saveLaunch({ julia: choice })}>Use</Button>
      )}
      {channel && hasJuliaup && (
        <IconButton
          icon={RefreshCw}
          label={`Update ${channel}`}
          onClick={() => attempt(() => juliaup('update', channel))}
        />
      )}
      {channel && hasJuliaup && (
        <IconButton
          icon={Trash2}
          label={`Remove ${channel}`}
          onClick={() => attempt(() => juliaup('remove', channel))}
        />
      )}
      {source === 'added by hand' && (
        <IconButton
          icon={Trash2}
          label="Take Off the List"
          onClick={() => attempt(() => setAdded((paths) => paths.filter((other) => other !== path)))}
        />
      )}
    </li>
  )
}

export function Julias({ description }: SectionProps): ReactElement {
  // eslint-disable-next-line react-hooks/exhaustive-deps -- a new description means that a Julia may have come or gone
  const list = useCallback(() => api.juliaSettings.julias(), [description])
  const { value } = useLoaded(list)
  const { julia, effective, problems } = description
  // Several channels may be one Julia.
  const inUse =
    value?.julias.find(({ choice, path }) => choice === effective.julia && path === julia?.path) ??
    value?.julias.find(({ path }) => path === julia?.path)
  return (
    <div className="stack">
      <FormHeading title="Julia versions" hint="Choose This Project above to give it a Julia of its own.">
        {value?.hasJuliaup && <Button onClick={() => attempt(addChannel)}>Add Channel…</Button>}
        <Button onClick={() => attempt(addByHand)}>Locate…</Button>
        <Source description={description} name="julia" />
      </FormHeading>
      {problems
        .filter(({ code }) => code.includes('julia'))
        .map(({ severity, message }) => (
          <Banner key={message} tone={severity}>
            {message}
          </Banner>
        ))}
      <ul className="form-rows" aria-label="Julia versions">
        {value?.julias.map((each) => (
          <Row key={each.choice} julia={each} isInUse={each === inUse} hasJuliaup={value.hasJuliaup} />
        ))}
      </ul>
    </div>
  )
}
