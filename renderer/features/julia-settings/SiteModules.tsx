import { Trash2 } from 'lucide-react'
import { useCallback, type ReactElement } from 'react'
import { MODULE_PATTERN } from '@common/julia/contract/setting-patterns'
import { api } from '@renderer/api'
import { Banner } from '@renderer/ui/Banner'
import { Button, IconButton } from '@renderer/ui/Button'
import { FormHeading } from '@renderer/ui/SectionTabs'
import { useLoaded } from '@renderer/ui/use-loaded'
import { attempt } from '@renderer/workbench/notifications'
import { pick, searchAmong } from '@renderer/workbench/picker'
import { Source, type SectionProps } from './parts'
import { saveLaunch } from './store'

const familyOf = (name: string): string => name.split('/')[0]?.toLowerCase() ?? ''
const isJulia = (name: string): boolean => /julia/i.test(name)

/** It takes the place of another version of itself. A Julia from a module replaces one that was chosen by its path. */
function add(chosen: string[], name: string): void {
  const at = chosen.findIndex((other) => familyOf(other) === familyOf(name))
  saveLaunch({ modules: at < 0 ? [...chosen, name] : chosen.with(at, name) }, isJulia(name) ? ['julia'] : [])
}

async function addAny(chosen: string[], available: string[]): Promise<void> {
  const known = searchAmong(available.map((name) => ({ value: name, label: name })))
  const typed = (query: string) =>
    MODULE_PATTERN.test(query) && !available.includes(query) ? [{ value: query, label: query, detail: 'As typed' }] : []
  const name = await pick({
    title: 'Add a Module',
    placeholder: 'Such as a compiler, MPI or CUDA',
    search: (query) => [...known(query).slice(0, 200), ...typed(query)],
  })
  if (name) add(chosen, name)
}

export function Modules({ description }: SectionProps): ReactElement {
  const { effective, site, problems, julia } = description
  const chosen = effective.modules ?? []
  const loaded = chosen.join(' ')
  const { value: available, error } = useLoaded(useCallback(() => (void loaded, api.juliaSettings.modules()), [loaded]))
  const offered = available?.filter(isJulia).sort((a, b) => b.localeCompare(a, 'en', { numeric: true })) ?? []
  const failure = error ?? (chosen.length > 0 && problems.find(({ code }) => code === 'no-julia')?.message)
  const added = [
    ...site.depots.map((path) => ['Depot', path]),
    ...site.environments.map((path) => ['Environment', path]),
  ]
  return (
    <>
      <div className="stack">
        <FormHeading title="Loaded before Julia" hint="In this order, for the REPL and every job.">
          <Button disabled={!available} onClick={() => attempt(() => addAny(chosen, available ?? []))}>
            Add Module…
          </Button>
          <Source description={description} name="modules" />
        </FormHeading>
        {failure && <Banner tone="error">{failure}</Banner>}
        {chosen.some(isJulia) && julia && julia.source !== 'a module' && (
          <Banner tone="warning">
            The Julia in use comes from {julia.source}, and not from a module: {julia.path}
          </Banner>
        )}
        {available === null && (
          <Banner tone="info">This machine has neither Lmod nor Environment Modules. Clusters usually have one.</Banner>
        )}
        {available && chosen.length === 0 && <p className="muted">No module is loaded.</p>}
        <ol className="form-rows" aria-label="Loaded modules">
          {chosen.map((name) => (
            <li key={name}>
              <code className="spacer truncate">{name}</code>
              <IconButton
                icon={Trash2}
                label={`Unload ${name}`}
                onClick={() => saveLaunch({ modules: chosen.filter((other) => other !== name) })}
              />
            </li>
          ))}
        </ol>
      </div>
      {added.length > 0 && (
        <div className="stack">
          <FormHeading title="What they add" hint="Julia finds packages here. Trefoil changes nothing in them." />
          <ul className="form-rows" aria-label="What the modules add">
            {added.map(([kind, path]) => (
              <li key={`${kind} ${path}`} className="fact">
                <span className="muted">{kind}</span> <code>{path}</code>{' '}
                <span className="badge" data-tone="neutral">
                  Read-only
                </span>
              </li>
            ))}
          </ul>
        </div>
      )}
      {available !== null && !error && (
        <div className="stack">
          <FormHeading
            title="Julia modules"
            hint={
              !available
                ? 'Asking “module avail”…'
                : offered.length === 0 && 'None is on offer. One may appear once its compiler is loaded.'
            }
          />
          <ul className="form-rows" aria-label="Julia modules">
            {offered.map((name) => (
              <li key={name}>
                <code className="spacer truncate">{name}</code>
                {chosen.includes(name) ? (
                  <span className="badge" data-tone="good">
                    Loaded
                  </span>
                ) : (
                  <Button aria-label={`Load ${name}`} onClick={() => add(chosen, name)}>
                    Load
                  </Button>
                )}
              </li>
            ))}
          </ul>
        </div>
      )}
    </>
  )
}
