// Nothing here may import Monaco or React's DOM: see index.ts.
import { readFirstFiles, type FirstFiles } from './editor/first-files'
import { restoreTree } from './features/files'
import { loadSettings } from './workbench/settings'
import { fontsLoaded } from './workbench/theme'
import { loadWorkspace, workspace } from './workbench/workspace'

/** Fills the settings, the workspace and the file tree, and returns the files to show. */
export async function readFirstScreen(): Promise<FirstFiles> {
  const fonts = fontsLoaded()
  await Promise.all([loadSettings(), loadWorkspace()])
  if (workspace.folder !== null) restoreTree()
  const [files] = await Promise.all([readFirstFiles(), fonts])
  return files
}
