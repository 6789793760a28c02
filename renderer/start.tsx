import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import type { LinkState } from '@common/contract/remote'
import { registerDocumentation } from './documentation/register'
import type { FirstFiles } from './editor/first-files'
import { registerEditor } from './editor/register'
import { rehearseEditor } from './editor/rehearsal'
import { registerEnvironments } from './environments/register'
import { registerFiles } from './files/register'
import { readFirstScreen } from './first-screen'
import { registerHistory } from './history/register'
import { registerInspector } from './inspector/register'
import { registerLanguage } from './language/register'
import { registerLaunch } from './launch/register'
import { registerLog } from './log/register'
import { registerPlots } from './plots/register'
import { registerProfile } from './profile/register'
import { registerRemote } from './remote/register'
import { registerRepl } from './repl/register'
import { registerRun } from './run/register'
import { registerSearch } from './search/register'
import { registerSettings } from './settings/register'
import { registerTables } from './tables/register'
import { registerTimeline } from './timeline/register'
import { registerTimings } from './timings/register'
import { registerTerminals } from './terminals/register'
import { registerScripts } from './scripts/register'
import { registerTests } from './tests/register'
import { registerGit } from './git/register'
import { registerRevise } from './revise/register'
import { registerDocs } from './docs/register'
import { registerProjects } from './projects/register'
import { registerNotebooks } from './notebooks/register'
import { registerSlurm } from './slurm/register'
import { registerVariables } from './variables/register'
import { registerWelcome } from './welcome/register'
import { markStarted } from './workbench/lifecycle'
import { attempt, reportError } from './workbench/notifications'
import { registerWorkbench } from './workbench/register'
import { Workbench } from './workbench/Workbench'

const FEATURES = [
  registerWorkbench,
  registerSettings,
  registerFiles,
  registerSearch,
  registerEnvironments,
  registerLaunch,
  registerRun,
  registerRepl,
  registerLanguage,
  registerVariables,
  registerTables,
  registerPlots,
  registerDocumentation,
  registerInspector,
  registerTimings,
  registerProfile,
  registerHistory,
  registerTerminals,
  registerScripts,
  registerTests,
  registerGit,
  registerRevise,
  registerDocs,
  registerProjects,
  registerNotebooks,
  registerSlurm,
  registerTimeline,
  registerLog,
]

/** A window on another machine can read nothing until it has connected, and so comes without `readAhead`. */
export async function start(link: LinkState | null, readAhead: FirstFiles | undefined): Promise<void> {
  await registerRemote(link)
  const files = readAhead ?? (await readFirstScreen())
  // One that fails is reported, and the rest go on.
  for (const register of FEATURES) attempt(register)
  await registerEditor(files).catch(reportError)
  attempt(registerWelcome)
  const root = createRoot(document.getElementById('root') as HTMLElement)
  flushSync(() => root.render(<Workbench />))
  markStarted()
  if (readAhead) rehearseEditor()
}
