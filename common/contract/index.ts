import { backups } from './backups'
import { environments } from './environments'
import { files } from './files'
import { inspect } from './inspect'
import { julia } from './julia'
import { language } from './language'
import { launch } from './launch'
import { plots } from './plots'
import { repl } from './repl'
import { search } from './search'
import { settings } from './settings'
import { shell } from './shell'
import { startup } from './startup'
import { timings } from './timings'
import { workspace } from './workspace'

export const contract = {
  backups,
  environments,
  files,
  inspect,
  julia,
  language,
  launch,
  plots,
  repl,
  search,
  settings,
  shell,
  startup,
  timings,
  workspace,
}

export type Contract = typeof contract
export type ServiceName = keyof Contract
