import type { PlatformContext, Service } from '../window/context'
import { provider } from '../window/provider'
import { createBackupsService } from './backups'
import { createFilesService } from './files'
import { createLogService } from './log'
import { createSettingsService } from './settings'
import { createWorkspaceService } from './workspace'

const createHoldsService = ({ holds }: PlatformContext): Service<'holds'> => ({
  methods: { reasons: (scope) => holds.reasons(scope), kill: (scope) => holds.kill(scope) },
})

export const platformServices = provider<
  PlatformContext,
  'backups' | 'files' | 'holds' | 'log' | 'settings' | 'workspace'
>({
  backups: createBackupsService,
  files: createFilesService,
  holds: createHoldsService,
  log: createLogService,
  settings: createSettingsService,
  workspace: createWorkspaceService,
})
