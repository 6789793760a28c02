import { homedir } from 'node:os'
import { join } from 'node:path'
import * as z from 'zod/mini'
import { Sequence } from '@common/async'
import { workspaceState } from '@common/contract/workspace'
import { realLocation } from '../files/real-location'
import { readProjectSettings } from '../launch/project-settings'
import type { Service, ServiceContext } from '../service'
import { workspaceFolder } from '../storage/home'
import { StoredFile } from '../storage/stored-file'

/** The mark tells an untrusted folder's layout from one that was stored before folders needed trust. */
const FORMAT = { version: 1, schema: z.extend(workspaceState, { awaitsTrust: z.optional(z.boolean()) }) }

export function createWorkspaceService({ app, folder, emitter }: ServiceContext): Service<'workspace'> {
  const { trust } = app
  const file = new StoredFile(join(workspaceFolder(app.home, folder), 'state.json'), FORMAT, app.notices)
  const saves = new Sequence()
  const subscriptions = [
    app.notices.added.on(() => emitter('workspace')('noticesWaiting', undefined)),
    trust.granted.on((granted) => void (granted === folder && emitter('workspace')('trusted', undefined))),
  ]
  return {
    methods: {
      async describe() {
        const [state = {}, realFolder] = await Promise.all([
          file.read(),
          folder === null ? undefined : realLocation(folder),
        ])
        return { folder, realFolder, userHome: homedir(), state }
      },
      saveState: (state) =>
        saves.add(async () => file.write({ ...state, awaitsTrust: !(await trust.isTrusted(folder)) || undefined })),
      trust: () => trust.grant(folder),
      async settingsNotice() {
        const { pending, damage } = await readProjectSettings(app, folder)
        const waiting =
          'This project has its own settings for starting Julia. They are not in force until you approve them.'
        return [damage, pending && waiting].filter(Boolean).join(' ') || null
      },
      takeNotices: () => app.notices.take(),
    },
    async dispose() {
      for (const dispose of subscriptions) dispose()
      await Promise.all([saves.settled(), trust.settled()])
    },
  }
}
