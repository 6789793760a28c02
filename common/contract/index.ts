import { backups } from './backups'
import { environments } from './environments'
import { files } from './files'
import { julia } from './julia'
import { repl } from './repl'
import { settings } from './settings'
import { shell } from './shell'
import { workspace } from './workspace'

export const contract = { backups, environments, files, julia, repl, settings, shell, workspace }

export type Contract = typeof contract
export type ServiceName = keyof Contract
