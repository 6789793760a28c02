import type { RunOutcome } from '@common/julia/contract/repl'
import { api } from '@renderer/api'
import { revealView } from '@renderer/workbench/views'
import { targetRepl } from './repls'

/** Runs code of Trefoil's own making in Main, in view. */
export async function runInRepl(code: string): Promise<RunOutcome> {
  revealView('REPL')
  const request = { ticket: crypto.randomUUID(), code, path: null, title: 'REPL', line: 1, module: 'Main' }
  return api.repl.run({ id: await targetRepl(), request: { ...request, scope: 'block' } })
}
