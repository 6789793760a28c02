import { createBackupsService } from './backups/service'
import { createFilesService } from './files/service'
import { createJuliaService } from './julia/service'
import { createReplService } from './repl/service'
import type { ServiceContext, Services } from './service'
import { createSettingsService } from './settings/service'
import { createWorkspaceService } from './workspace/service'

/** The services of one window that need no desktop. */
export function createServices(context: ServiceContext): Omit<Services, 'shell'> {
  return {
    backups: createBackupsService(context),
    files: createFilesService(context),
    julia: createJuliaService(context),
    repl: createReplService(context),
    settings: createSettingsService(context),
    workspace: createWorkspaceService(context),
  }
}
