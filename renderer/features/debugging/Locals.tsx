import type { ReactElement } from 'react'
import { localsRoot, watchRoot } from '@common/features/debugging/roots'
import { useVariableRows, VariableTree, type VariableAction, type VariableRow } from '@renderer/features/inspecting'
import { useAnswers } from '@renderer/julia/questions/answers'
import { runInRepl } from '@renderer/julia/repls/run-code'
import { askText } from '@renderer/workbench/dialogs'
import { attempt } from '@renderer/workbench/notifications'
import { removeWatch } from './actions'
import { ALL_LOCALS } from './locals'
import { useDebugging } from './store'

/** It runs at the prompt, where its outcome can be seen. */
async function setValue({ title }: VariableRow): Promise<void> {
  const code = await askText({ title: `Set ${title}`, label: 'New value, as Julia code', confirm: 'Set Value' })
  if (code) await runInRepl(`${title} = ${code}`)
}

export function Locals({ frame, hasLocals }: { frame: number; hasLocals: boolean }): ReactElement {
  const watches = useDebugging((state) => state.watches)
  const [ask, rowsIn] = [useAnswers('inspecting'), useVariableRows()]
  const read = (module: string) => ask('variables', { place: { module, steps: [] }, ...ALL_LOCALS })
  const locals = read(localsRoot(frame))
  const watched = watches.flatMap((code) => {
    const { value, before, error } = read(watchRoot(frame, code))
    if (value) return rowsIn(watchRoot(frame, code), value.rows, before)
    return { kind: 'note' as const, key: code, depth: 0, error: error && `${code}: ${error}` }
  })
  const rows = [...rowsIn(localsRoot(frame), locals.value?.rows ?? [], locals.before), ...watched]

  function moreActions(row: VariableRow): VariableAction[] {
    if (row.place.module === localsRoot(frame))
      return [{ label: 'Set Value…', run: () => attempt(() => setValue(row)) }]
    return row.depth === 0 ? [{ label: 'Remove Watch', run: () => removeWatch(row.variable.name) }] : []
  }

  return (
    <div className="fill debug-locals">
      {rows.length > 0 ? (
        <VariableTree label="Locals and watches" rows={rows} moreActions={moreActions} />
      ) : (
        <p className="debug-note muted">
          {!locals.value
            ? ''
            : hasLocals
              ? 'No locals here. Globals are in Variables.'
              : 'This frame’s locals were not recorded.'}
        </p>
      )}
    </div>
  )
}
