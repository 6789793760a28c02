import { backups } from './backups'
import { environments } from './environments'
import { files } from './files'
import { holds } from './holds'
import { inspect } from './inspect'
import { julia } from './julia'
import { language } from './language'
import { launch } from './launch'
import { log } from './log'
import { plots } from './plots'
import { remote } from './remote'
import { repl } from './repl'
import { search } from './search'
import { settings } from './settings'
import { shell } from './shell'
import { slurm } from './slurm'
import { startup } from './startup'
import { timeline } from './timeline'
import { timings } from './timings'
import { terminals } from './terminals'
import { scripts } from './scripts'
import { tests } from './tests'
import { git } from './git'
import { docs } from './docs'
import { projects } from './projects'
import { notebooks } from './notebooks'
import { workspace } from './workspace'

export const contract = {
  backups,
  environments,
  files,
  holds,
  inspect,
  julia,
  language,
  launch,
  log,
  plots,
  remote,
  repl,
  search,
  settings,
  shell,
  slurm,
  startup,
  timeline,
  timings,
  terminals,
  scripts,
  tests,
  git,
  docs,
  projects,
  notebooks,
  workspace,
}

export type Contract = typeof contract
export type ServiceName = keyof Contract
