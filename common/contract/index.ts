import { backups } from './backups'
import { environments } from './environments'
import { files } from './files'
import { julia } from './julia'
import { launch } from './launch'
import { repl } from './repl'
import { settings } from './settings'
import { shell } from './shell'
import { startup } from './startup'
import { workspace } from './workspace'

export const contract = { backups, environments, files, julia, launch, repl, settings, shell, startup, workspace }

export type Contract = typeof contract
export type ServiceName = keyof Contract
