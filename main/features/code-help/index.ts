import type { codeHelpFeature } from '@common/features/code-help'
import { defineFeature } from '@main/julia/setup/feature'

export const codeHelp = defineFeature<typeof codeHelpFeature>({
  codeHelp: { load: async () => (await import('./service')).createCodeHelpService },
  languageServers: { load: async () => (await import('./servers/service')).createLanguageServersService },
})

export { juliaFilesIn, MAX_INDEXED_FILES } from './analysis/project'
export { checkFile } from './check'
export { openProject } from './engine'
export { engineOptions } from './settings'
