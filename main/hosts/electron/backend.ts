import { remoteFolderOf } from '@common/platform/address'
import { Holds } from '@main/platform/window/holds'
import { disposeAll, type Backend } from '../backend/backend'
import { dispatch } from '../backend/dispatch'
import { createServices } from '../backend/window-services'
import { createRemoteService } from '../ssh/remote-service'
import type { ProjectWindow } from './project-window'
import { createDesktopService } from './desktop-service'
import type { Windows } from './windows'

export function createBackend(windows: Windows, owner: ProjectWindow): Backend {
  const context = { app: windows.app, folder: owner.folder, emitter: owner.emitter }
  const holds = new Holds()
  const desktop = createDesktopService(windows, owner)
  const place = remoteFolderOf(owner.folder)
  if (place) {
    const linked = Promise.all([import('../ssh/remote-project'), windows.hosts.use(place.host)]).then(
      ([{ remoteProject }, used]) => remoteProject(context, place, used, desktop),
    )
    return {
      holds,
      call: async (...call) => (await linked).call(...call),
      dispose: async () => (await linked).dispose(),
    }
  }
  const services = { ...createServices(context, holds), desktop, remote: createRemoteService() }
  return { holds, call: (...call) => dispatch(services, ...call), dispose: () => disposeAll(services) }
}
