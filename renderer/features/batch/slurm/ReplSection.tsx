import { Play, RotateCw } from 'lucide-react'
import type { ReactElement } from 'react'
import type { Placement } from '@common/platform/contract/resources'
import { messageOf } from '@common/platform/errors'
import { MACHINE_PATTERN } from '@common/platform/slurm'
import { refreshAnswers, useAnswers } from '@renderer/julia/questions/answers'
import { activeRepl, isRunning, newRepl, useRepls } from '@renderer/julia/repls/repls'
import { Button, IconButton } from '@renderer/ui/Button'
import { Segments } from '@renderer/ui/Fields'
import { FormHeading } from '@renderer/ui/SectionTabs'
import { attempt } from '@renderer/workbench/notifications'
import { revealView } from '@renderer/workbench/views'
import { displayPath } from '@renderer/workbench/workspace'
import { resourcesIn, type ResourceTexts } from './draft'
import { Labelled, ResourceFields } from './fields'
import { changeRepl, useJobs, type ReplDraft } from './store'

const WORKERS: Record<ReplDraft['where'], Partial<Record<ReplDraft['workers'], string>>> = {
  here: { local: 'On this machine', ssh: 'Over SSH' },
  node: { none: 'None', allocation: 'One for each task' },
}

function workersOf({ workers: kind, count, machines: lines }: ReplDraft): Placement['workers'] {
  if (kind === 'none') return undefined
  if (kind === 'allocation') return { kind }
  if (kind === 'local') {
    if (!/^[1-9]\d{0,3}$/.test(count)) throw new Error('Give a number of workers, from 1.')
    return { kind, count: Number(count) }
  }
  const machines = lines.split('\n').flatMap((line) => line.trim().replace(/\s+/g, ' ') || [])
  const wrong = machines.find((line) => !MACHINE_PATTERN.test(line))
  if (wrong !== undefined) throw new Error(`“${wrong}” is not of the form count*user@host.`)
  if (machines.length === 0)
    throw new Error('Name a machine. It needs the same files, and a key that asks no questions.')
  return { kind, machines }
}

function planOf(
  draft: ReplDraft,
  resources: ResourceTexts,
  hasSlurm: boolean,
): { placement?: Placement; problem?: string } {
  try {
    if (draft.where === 'node' && !hasSlurm) throw new Error('That needs Slurm, which was not found on this machine.')
    return {
      placement: { node: draft.where === 'node' ? resourcesIn(resources) : undefined, workers: workersOf(draft) },
    }
  } catch (error) {
    return { problem: messageOf(error) }
  }
}

function NewRepl(): ReactElement {
  const { repl: draft, resources, cluster } = useJobs()
  const { where, workers, count, machines } = draft
  const { placement, problem } = planOf(draft, resources, cluster !== null)
  const start = (): Promise<void> => newRepl(placement).then(() => revealView('REPL'))
  return (
    <div>
      <FormHeading title="A new REPL" hint={problem ?? 'It and its workers use this project.'}>
        <Button icon={Play} variant="primary" disabled={!placement} onClick={() => attempt(start)}>
          Start REPL
        </Button>
      </FormHeading>
      <div className="job-fields">
        <div className="job-choices" data-span={3}>
          <Labelled title="Runs on">
            <Segments
              label="Runs on"
              value={where}
              options={{ here: 'This machine', node: 'A compute node' }}
              onChange={(next) => changeRepl({ where: next, workers: next === 'node' ? 'none' : 'local' })}
            />
          </Labelled>
          <Labelled title="Distributed workers">
            <Segments
              label="Distributed workers"
              value={workers}
              options={WORKERS[where] as Record<ReplDraft['workers'], string>}
              onChange={(next) => changeRepl({ workers: next })}
            />
          </Labelled>
          {workers === 'local' && (
            <Labelled title="How many">
              <input
                className="field"
                aria-label="How many"
                size={4}
                value={count}
                onChange={({ target }) => changeRepl({ count: target.value.trim() })}
              />
            </Labelled>
          )}
        </div>
        {workers === 'ssh' && (
          <Labelled title="Machines, one to a line" span={3}>
            <textarea
              className="field"
              aria-label="Machines"
              placeholder={'4*node1\n2*user@node2'}
              spellCheck={false}
              value={machines}
              onChange={({ target }) => changeRepl({ machines: target.value })}
            />
          </Labelled>
        )}
        {where === 'node' && <ResourceFields />}
      </div>
    </div>
  )
}

function Workers(): ReactElement {
  const repl = useRepls(activeRepl)
  const { value: workers, error } = useAnswers('inspecting')('workers', {})
  const shown = isRunning(repl) ? workers : undefined
  const hint = !isRunning(repl)
    ? 'Julia is not running.'
    : (error ?? (repl?.state !== 'idle' || !workers ? 'Waiting for Julia…' : workers.length === 0 && 'It has none.'))
  return (
    <div>
      <FormHeading title={`Workers of ${repl?.name ?? 'the REPL'}`} hint={hint}>
        <IconButton icon={RotateCw} label="Ask the Workers Again" onClick={refreshAnswers} />
      </FormHeading>
      <ul className="form-rows" aria-label="Workers">
        {shown?.map(({ id, host, pid, threads, project }) => (
          <li key={id} className="worker-row">
            <strong>Worker {id}</strong>
            <span className="truncate">{host ?? 'Busy, or not answering'}</span>
            <span className="muted">{pid && `process ${pid}, ${threads} ${threads === 1 ? 'thread' : 'threads'}`}</span>
            <code className="truncate" title={project}>
              {project && displayPath(project)}
            </code>
          </li>
        ))}
      </ul>
    </div>
  )
}

export const ReplSection = (): ReactElement => (
  <div className="section-scroll" tabIndex={0}>
    <div className="forms">
      <NewRepl />
      <Workers />
    </div>
  </div>
)
