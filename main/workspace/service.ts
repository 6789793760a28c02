import { homedir } from 'node:os'
import { join } from 'node:path'
import { workspaceState } from '@common/contract/workspace'
import { readProjectSettings } from '../launch/project-settings'
import type { Service, ServiceContext } from '../service'
import { workspaceFolder } from '../storage/home'
import { StoredFile } from '../storage/stored-file'

const FORMAT = { version: 1, schema: workspaceState }

export function createWorkspaceService({ app, folder }: ServiceContext): Service<'workspace'> {
  const file = new StoredFile(join(workspaceFolder(app.home, folder), 'state.json'), FORMAT, app.notices)
  return {
    methods: {
      describe: async () => ({ folder, userHome: homedir(), state: (await file.read()) ?? {} }),
      saveState: (state) => file.write(state),
      async settingsNotice() {
        const { pending, damage } = await readProjectSettings(app, folder)
        return (
          damage ??
          (pending &&
            'This project has its own settings for starting Julia. They are not in force until you approve them.')
        )
      },
      takeNotices: () => app.notices.take(),
    },
    dispose: () => file.settled(),
  }
}
