import type { ReactElement, ReactNode } from 'react'
import { Banner } from '@renderer/ui/Banner'
import { FormHeading } from '@renderer/ui/SectionTabs'
import { displayPath } from '@renderer/workbench/workspace'
import { FileLink, originAfterStartup, OriginBadge, type SectionProps } from './parts'

function Fact({ name, origin, children }: { name: string; origin: string; children: ReactNode }): ReactElement {
  return (
    <li className="fact">
      <span className="muted">{name}</span> <div>{children}</div> <OriginBadge origin={origin} />
    </li>
  )
}

const lines = (texts: string[], whenEmpty: string): ReactNode =>
  texts.length ? texts.map((text, index) => <code key={index}>{text}</code>) : whenEmpty

export function Overview({
  description: { julia, origins, problems, effective, site },
  probe,
}: SectionProps): ReactElement {
  const facts = probe?.started
  const ranFiles = [...new Set(probe?.steps.map(({ file }) => file))]
  const depotOrigin = originAfterStartup(probe, 'depotPath', origins.depotPath)
  const marked = (entry: string): string =>
    [...site.depots, ...site.environments].includes(entry.replace(/\/$/, ''))
      ? `${entry} (the site’s, read-only)`
      : entry
  const failedStep = probe?.steps.find(({ error }) => error)
  return (
    <div className="stack">
      {problems
        .filter(({ code }) => code !== 'unapproved-settings')
        .map(({ severity, message }) => (
          <Banner key={message} tone={severity}>
            {message}
          </Banner>
        ))}
      {failedStep && (
        <Banner tone="error">
          Start-up fails at{' '}
          <FileLink path={failedStep.file} line={failedStep.line}>
            line {failedStep.line}
          </FileLink>
          : {failedStep.error}
        </Banner>
      )}
      {depotOrigin === 'startup.jl' && (
        <Banner tone="warning">
          startup.jl changes DEPOT_PATH. Trefoil’s Pkg jobs do not run it, so set the depots under Depots instead.
        </Banner>
      )}
      {julia && (
        <FormHeading
          title="In force"
          hint={facts ? 'As a newly started Julia reports it, and where each value comes from.' : 'Asking Julia…'}
        />
      )}
      {julia && facts && (
        <ul className="form-rows" aria-label="In force">
          <Fact name="Julia" origin={julia.source === 'settings' ? origins.julia : julia.source}>
            {facts.version} <code>{displayPath(julia.path)}</code>
          </Fact>
          <Fact name="Environment" origin={originAfterStartup(probe, 'project', 'default')}>
            <code>{facts.project ?? 'None'}</code>
          </Fact>
          <Fact name="startup.jl" origin={origins.startupFile}>
            {effective.startupFile === false
              ? 'Not run'
              : ranFiles.length
                ? ranFiles.map((path) => <FileLink key={path} path={path} />)
                : 'Nothing runs'}
          </Fact>
          <Fact name="DEPOT_PATH" origin={depotOrigin}>
            {lines(facts.depotPath.map(marked), 'No depot')}
          </Fact>
          <Fact name="LOAD_PATH" origin={originAfterStartup(probe, 'loadPath', origins.loadPath)}>
            {lines(
              facts.loadPath.map(({ entry }) => marked(entry)),
              'Empty',
            )}
          </Fact>
          <Fact name="Threads" origin={origins.threads}>
            {facts.threads}
          </Fact>
          <Fact name="Optimisation" origin={origins.optimize}>
            Level {facts.optimize}
          </Fact>
          <Fact name="System image" origin={origins.sysimage}>
            <code>{facts.sysimage}</code>
          </Fact>
        </ul>
      )}
    </div>
  )
}
