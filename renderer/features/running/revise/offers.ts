// What follows from an edit to code that a REPL has loaded.
import { changedFixedDefinitions, staleCodeWarning } from '@common/features/running/fixed-definitions'
import type { ReplInfo } from '@common/julia/contract/repl'
import { juliaString } from '@common/julia/syntax/literal'
import { hasFeatureOf } from '@common/julia/versions'
import { MAX_PARSED_LENGTH } from '@common/platform/limits'
import { baseName, isWithin, parentOf } from '@common/platform/paths'
import { api } from '@renderer/api'
import { documentSaved } from '@renderer/editor/documents'
import { saveForRun } from '@renderer/editor/saving'
import type { TextDocument } from '@renderer/editor/text-document'
import {
  activeEnvironment,
  followEnvironments,
  startOn,
  untilAdded,
  useEnvironments,
} from '@renderer/features/environments'
import { restart } from '@renderer/julia/repls/actions'
import { activeRepl, isRunning, useRepls } from '@renderer/julia/repls/repls'
import { untilRestarted } from '@renderer/julia/repls/restart-offer'
import { runInRepl } from '@renderer/julia/repls/run-code'
import { runFailed } from '@renderer/julia/runs/runner'
import { attempt, notify, type Action } from '@renderer/workbench/notifications'
import { lifetime } from './lifetime'

const restartAction = (repl: ReplInfo): Action => ({
  label: `Restart ${repl.name}`,
  run: () => restart(repl, repl.withoutStartupFile),
})

/** The shared environment, and whether Revise can be loaded from there or from the project. */
async function findRevise(): Promise<{ shared: string | null; isInstalled: boolean }> {
  await followEnvironments()
  const { shared } = useEnvironments.getState()
  const environments = [
    activeEnvironment(),
    shared === null ? undefined : await api.environments.read({ folder: shared }),
  ]
  const isInstalled = environments.some((each) =>
    each?.packages.some(({ name, direct, installed }) => name === 'Revise' && direct && installed),
  )
  return { shared, isInstalled }
}

const installActions = (shared: string | null): Action[] =>
  shared === null
    ? []
    : [{ label: 'Add Revise to the Shared Environment', run: () => startOn(shared, 'add', [{ name: 'Revise' }]) }]

/** Scripts given to `includet`, and REPLs that have been told of Revise, by launch. */
const tracked = new Set<string>()
const told = new Set<string>()
const launchOf = ({ id, launch }: ReplInfo): string => `${id}.${launch}`

export async function track({ path }: TextDocument): Promise<void> {
  if (path === null) return void notify('info', 'Save this file first: Revise follows files on disk.')
  const { shared, isInstalled } = await findRevise()
  if (!isInstalled && !activeRepl()?.reviseErrors)
    return untilAdded(
      notify(
        'info',
        'Revise is not installed. It brings saved edits into the REPL without a restart.',
        installActions(shared),
      ),
      'Revise',
    )
  if (!(await saveForRun())) return
  const { kind } = await runInRepl(`using Revise; includet(${juliaString(path)})`)
  const repl = activeRepl()
  if (kind !== 'value' || !repl) return
  tracked.add(`${launchOf(repl)} ${path}`)
  notify('good', `Functions that you save in ${baseName(path)} now reach ${repl.name}.`)
}

async function afterSave(repl: ReplInfo, path: string, before: string, after: string): Promise<void> {
  const isScript = tracked.has(`${launchOf(repl)} ${path}`)
  const entries = isScript ? [path] : Object.values(await api.repl.loadedPackages(repl.id))
  const entry = entries.find(
    (each) => each === path || (baseName(parentOf(each)) === 'src' && isWithin(parentOf(each), path)),
  )
  if (!entry) return
  const warning = staleCodeWarning(repl, changedFixedDefinitions(before, after), isScript)
  if (warning) return untilRestarted(notify('warning', warning, [restartAction(repl)]), repl)
  if (repl.reviseErrors || told.has(launchOf(repl))) return
  told.add(launchOf(repl))
  const { shared, isInstalled } = await findRevise()
  const message = `${repl.name} still runs ${baseName(entry).replace(/\.jl$/, '')} as it was loaded. With Revise, saved edits reach it without a restart.`
  untilRestarted(notify('info', message, [...(isInstalled ? [] : installActions(shared)), restartAction(repl)]), repl)
}

export function followEdits(): void {
  lifetime.own(
    documentSaved.on((document) => {
      const [before, after] = document.lastSave
      if (!document.key.endsWith('.jl') || before === after || after.length > MAX_PARSED_LENGTH) return
      for (const repl of useRepls.getState().repls.filter(isRunning))
        attempt(() => afterSave(repl, document.key, before, after))
    }),
    runFailed.on(({ repl: id, message }) => {
      const name = /^invalid redefinition of (?:constant|type) (\S+)/.exec(message)?.[1]
      const repl = useRepls.getState().repls.find((each) => each.id === id)
      if (name && repl && !hasFeatureOf(repl.version ?? null, '1.12'))
        untilRestarted(
          notify('warning', `Julia ${repl.version} cannot redefine ${name}, so this change needs a restart.`, [
            restartAction(repl),
          ]),
          repl,
        )
    }),
  )
}
