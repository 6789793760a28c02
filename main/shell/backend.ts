import { remotePlaceOf } from '@common/address'
import { dispatch } from '../dispatch'
import { Holds } from '../holds/holds'
import { createRemoteService } from '../remote/service'
import { disposeAll, type Backend } from '../service'
import { createServices } from '../services'
import type { ProjectWindow } from './project-window'
import { createShellService } from './service'
import type { Windows } from './windows'

export function createBackend(windows: Windows, owner: ProjectWindow): Backend {
  const context = { app: windows.app, folder: owner.folder, emitter: owner.emitter }
  const holds = new Holds()
  const shell = createShellService(windows, owner)
  const place = remotePlaceOf(owner.folder)
  if (place) {
    const linked = Promise.all([import('../remote/remote-project'), windows.hosts.use(place.host)]).then(
      ([{ remoteProject }, used]) => remoteProject(context, place, used, shell),
    )
    return {
      holds,
      call: async (...call) => (await linked).call(...call),
      dispose: async () => (await linked).dispose(),
    }
  }
  const services = { ...createServices(context, holds), shell, remote: createRemoteService() }
  return { holds, call: (...call) => dispatch(services, ...call), dispose: () => disposeAll(services) }
}
