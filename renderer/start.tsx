import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import type { LinkState } from '@common/platform/contract/remote'
import type { FirstFiles } from './editor/first-files'
import { registerEditor } from './editor/register'
import { rehearseEditor } from './editor/rehearsal'
import { registerDocs, registerProjects } from './features/authoring'
import { registerScripts, registerSlurm } from './features/batch'
import { registerLanguage } from './features/code-help'
import { registerNotebooks } from './features/documents'
import { registerEnvironments } from './features/environments'
import { registerFiles, registerSearch, registerTimeline } from './features/files'
import { registerGit } from './features/git'
import {
  registerDocumentation,
  registerHistory,
  registerInspector,
  registerPlots,
  registerProfile,
  registerTables,
  registerVariables,
} from './features/inspecting'
import { registerLaunch } from './features/julia-settings'
import { registerLog } from './features/log'
import { registerSettings } from './features/preferences'
import { registerRepl, registerRevise, registerRun, registerTerminals } from './features/running'
import { registerTests } from './features/testing'
import { registerTimings } from './features/timings'
import { registerWelcome } from './features/welcome'
import { readFirstScreen } from './first-screen'
import { registerRemote } from './hosts/register'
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
