import { CircleStop, Cpu, Download, Grid3x3, Play, Plus, RotateCw, X } from 'lucide-react'
import { useCallback, useEffect, useState, type ReactElement } from 'react'
import type { KeptConfiguration, Parameter, Sweep } from '@common/features/batch/scripts-contract'
import { combinationsOf } from '@common/features/batch/sweep'
import { messageOf } from '@common/platform/errors'
import { counted } from '@common/platform/format'
import { sweepScope } from '@common/platform/scopes'
import { api } from '@renderer/api'
import { saveForRun } from '@renderer/editor/saving'
import { Button, IconButton } from '@renderer/ui/Button'
import { EmptyState } from '@renderer/ui/EmptyState'
import { TextField } from '@renderer/ui/Fields'
import { ProgressTrack } from '@renderer/ui/ProgressTrack'
import { usePolling } from '@renderer/ui/use-polling'
import { ask } from '@renderer/workbench/dialogs'
import { mayEnd } from '@renderer/workbench/holds'
import { attempt, notify } from '@renderer/workbench/notifications'
import { askSavePath, displayPath } from '@renderer/workbench/workspace'
import { change } from '../scripts/store'
import { SweepTable } from './SweepTable'

const isUnderWay = ({ runs }: Sweep): boolean => runs.some(({ state }) => state === 'running' || state === 'waiting')

function useSweep(id: string): Sweep | null {
  const [sweep, setSweep] = useState<Sweep | null>(null)
  useEffect(() => {
    attempt(() => api.scripts.sweep(id).then((stored) => setSweep((newer) => newer ?? stored)))
    return api.scripts.on('sweepChanged', (changed) => changed.configuration.id === id && setSweep(changed))
  }, [id])
  // Slurm sends no word of its own.
  const look = useCallback(() => api.scripts.sweep(id).then(setSweep), [id])
  usePolling(sweep?.job && isUnderWay(sweep) ? look : undefined)
  return sweep
}

function planOf(parameters: Parameter[]): { runs?: number; problem?: string } {
  try {
    return { runs: combinationsOf(parameters).length }
  } catch (error) {
    return { problem: messageOf(error) }
  }
}

function Parameters({ configuration: { id, parameters } }: { configuration: KeptConfiguration }): ReactElement[] {
  const set = (all: Parameter[]): void => attempt(() => change(id, { parameters: all }))
  return parameters.map((parameter, index) => {
    const edit = (changed: Partial<Parameter>): void => set(parameters.with(index, { ...parameter, ...changed }))
    return (
      <div key={index} className="sweep-parameter" role="group" aria-label={`Parameter ${index + 1}`}>
        <select
          className="field"
          aria-label="Passed as"
          value={parameter.as}
          onChange={({ target }) => edit({ as: target.value as Parameter['as'] })}
        >
          <option value="argument">Argument</option>
          <option value="variable">Variable</option>
        </select>
        <input
          className="field"
          aria-label="Name"
          placeholder="Name"
          value={parameter.name}
          onChange={({ target }) => edit({ name: target.value.trim() })}
        />
        <input
          className="field"
          aria-label="Values"
          placeholder="1, 2, 5 or 0.1:0.1:1"
          value={parameter.values}
          onChange={({ target }) => edit({ values: target.value })}
        />
        <IconButton icon={X} label="Remove Parameter" onClick={() => set(parameters.toSpliced(index, 1))} />
      </div>
    )
  })
}

function Progress({ sweep: { configuration, runs, job } }: { sweep: Sweep }): ReactElement {
  const { id, name } = configuration
  const count = (state: string): number => runs.filter((run) => run.state === state).length
  const left = count('waiting') + count('running')
  const states = ['succeeded', 'failed', 'stopped', 'running', 'waiting'].filter(count)
  async function exportTable(): Promise<void> {
    const path = await askSavePath(`${name.replace(/\.jl$/, '')}-sweep`, 'csv')
    if (path) await api.scripts.exportSweep({ id, path }).then(() => notify('good', `Exported ${displayPath(path)}.`))
  }
  async function stop(): Promise<void> {
    if (await mayEnd(sweepScope(id), { title: 'Stop this sweep?', verb: 'Stop' })) await api.scripts.stopSweep(id)
  }
  return (
    <div className="section-bar sweep-progress">
      {left > 0 && <ProgressTrack label="Sweep" share={1 - left / runs.length} />}
      <span className="muted truncate spacer" role="status">
        {[...(job ? [`Job ${job.id}`] : []), ...states.map((state) => `${count(state)} ${state}`)].join(' · ')}
      </span>
      {left > 0 && (
        <Button icon={CircleStop} onClick={() => attempt(stop)}>
          Stop
        </Button>
      )}
      {left === 0 && count('succeeded') < runs.length && (
        <Button icon={RotateCw} onClick={() => attempt(async () => (await saveForRun()) && api.scripts.retrySweep(id))}>
          Retry Failed
        </Button>
      )}
      <Button icon={Download} onClick={() => attempt(exportTable)}>
        Export CSV…
      </Button>
    </div>
  )
}

export function SweepSection({ configuration }: { configuration: KeptConfiguration }): ReactElement {
  const { id, parameters, parallel } = configuration
  const sweep = useSweep(id)
  const { runs, problem } = planOf(parameters)
  const canStart = Boolean(runs) && !(sweep && isUnderWay(sweep))
  async function start(where: 'here' | 'slurm'): Promise<void> {
    const message = 'Export them first if you want to keep them.'
    if (sweep && !(await ask({ title: 'Replace the results of the last sweep?', message, answers: ['Replace'] })))
      return
    if (where === 'slurm') (await import('../slurm/store')).draftJob(configuration)
    else if (await saveForRun()) await api.scripts.startSweep(configuration)
  }
  return (
    <div className="column sweep">
      <div className="sweep-parameters">
        <Parameters configuration={configuration} />
      </div>
      <div className="section-bar">
        <Button
          icon={Plus}
          onClick={() =>
            attempt(() => change(id, { parameters: [...parameters, { name: '', as: 'argument', values: '' }] }))
          }
        >
          Add Parameter
        </Button>
        <span className="muted truncate spacer" title={problem}>
          {runs === undefined ? parameters.length > 0 && problem : counted(runs, 'run')}
        </span>
        <TextField
          label="Runs at a time"
          className="field sweep-parallel"
          value={String(parallel)}
          check={(text) => (/^[1-9]\d*$/.test(text) && Number(text) <= 256 ? undefined : '1 to 256')}
          onCommit={(text) => attempt(() => change(id, { parallel: Number(text) }))}
        />
        <span className="muted">at a time</span>
        <Button icon={Cpu} disabled={!canStart} onClick={() => attempt(() => start('slurm'))}>
          On Slurm…
        </Button>
        <Button icon={Play} variant="primary" disabled={!canStart} onClick={() => attempt(() => start('here'))}>
          Run Sweep
        </Button>
      </div>
      {sweep ? (
        <>
          <Progress sweep={sweep} />
          <SweepTable key={sweep.startedAt} sweep={sweep} />
        </>
      ) : (
        <div className="fill">
          <EmptyState icon={Grid3x3} title="Run every combination">
            Give each parameter a list or a range. An argument goes where the arguments say {'{name}'}, or else after
            them.
          </EmptyState>
        </div>
      )}
    </div>
  )
}
