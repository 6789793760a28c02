import { homedir } from 'node:os'
import { join } from 'node:path'
import * as z from 'zod/mini'
import { workspaceState } from '@common/contract/workspace'
import { Sequence } from '@common/platform/async'
import { realLocation } from '../files/real-location'
import { workspaceFolder } from '../storage/home'
import { StoredFile } from '../storage/stored-file'
import type { PlatformContext, Service } from '../window/context'

/** The mark tells an untrusted folder's layout from one that was stored before folders needed trust. */
const FORMAT = { version: 1, schema: z.extend(workspaceState, { awaitsTrust: z.optional(z.boolean()) }) }

export function createWorkspaceService({ app, folder, emitter }: PlatformContext): Service<'workspace'> {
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
      takeNotices: () => app.notices.take(),
    },
    async dispose() {
      for (const dispose of subscriptions) dispose()
      await Promise.all([saves.settled(), trust.settled()])
    },
  }
}
