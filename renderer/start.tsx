import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import type { LinkState } from '@common/platform/contract/remote'
import type { FirstFiles } from './editor/first-files'
import { rehearseEditor } from './editor/rehearsal'
import { startEditor } from './editor/start'
import { FEATURES } from './features'
import { readFirstScreen } from './first-screen'
import { startLink } from './hosts/start'
import { followRepls } from './julia/repls/repls'
import { startAnalysis } from './julia/runs/analysis'
import { activate } from './workbench/feature'
import { markStarted } from './workbench/lifecycle'
import { attempt, reportError } from './workbench/notifications'
import { startWorkbench } from './workbench/start'
import { Workbench } from './workbench/Workbench'

/** A window on another machine can read nothing until it has connected, and so comes without `readAhead`. */
export async function start(link: LinkState | null, readAhead: FirstFiles | undefined): Promise<void> {
  await startLink(link)
  const files = readAhead ?? (await readFirstScreen())
  // One that fails is reported, and the rest go on.
  for (const layer of [startWorkbench, followRepls, startAnalysis]) attempt(layer)
  FEATURES.forEach(activate)
  await startEditor(files).catch(reportError)
  for (const feature of FEATURES) attempt(() => feature.afterRestoring?.())
  const root = createRoot(document.getElementById('root') as HTMLElement)
  flushSync(() => root.render(<Workbench />))
  markStarted()
  if (readAhead) rehearseEditor()
}
