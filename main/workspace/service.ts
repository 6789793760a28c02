import { homedir } from 'node:os'
import { join } from 'node:path'
import { workspaceState } from '@common/contract/workspace'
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
      takeNotices: () => app.notices.take(),
    },
    dispose: () => file.settled(),
  }
}
