import type { Feature } from '@renderer/workbench/feature'
import { hasProject } from '@renderer/workbench/workspace'

const load = (): Promise<typeof import('./dialogs')> => import('./dialogs')

export const projects: Feature = {
  commands: [
    { id: 'projects.new', title: 'New Project…', menu: ['File', 1], run: async () => (await load()).newProject() },
    {
      id: 'projects.clone',
      title: 'Clone Repository…',
      menu: ['File', 1],
      run: async () => (await load()).cloneProject(),
    },
    {
      id: 'projects.fromScripts',
      title: 'Turn Scripts into a Package…',
      menu: ['Project', 6],
      enabled: hasProject,
      run: async () => (await load()).packageScripts(),
    },
  ],
}
