// All that index.tsx loads after the first screen.
import './code-help.css'
import { formatOnSave } from './format'
import { lifetime } from './lifetime'
import { followProblems } from './problems'
import { registerProviders } from './providers'
import { followServers } from './servers/follow'
import { followDocuments, refreshed } from './sync'

export { Breadcrumbs } from './Breadcrumbs'
export { EditorHelp } from './EditorHelp'
export { chooseFix } from './fixes'
export { formatDocument } from './format'
export { findReferences, goBack, goToDefinition, goToFileSymbol, goToProjectSymbol, renameSymbol } from './navigation'
export { goToNextProblem, ProblemsStatus } from './problems'
export { ServersStatus } from './servers/ServersStatus'
export { isServed } from './servers/store'

export function startCodeHelp(): void {
  followProblems()
  followDocuments()
  registerProviders()
  formatOnSave()
  followServers(lifetime, refreshed)
}
