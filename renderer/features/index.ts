import type { Feature } from '@renderer/workbench/feature'
import { authoring } from './authoring'
import { batch } from './batch'
import { codeHelp } from './code-help'
import { debugging } from './debugging'
import { documents } from './documents'
import { environments } from './environments'
import { files } from './files'
import { git } from './git'
import { inspecting } from './inspecting'
import { juliaSettings } from './julia-settings'
import { log } from './log'
import { preferences } from './preferences'
import { running } from './running'
import { testing } from './testing'
import { timings } from './timings'
import { welcome } from './welcome'

/** Within a group of a menu, commands stand in this order. */
export const FEATURES: Feature[] = [
  preferences,
  files,
  environments,
  juliaSettings,
  running,
  codeHelp,
  timings,
  inspecting,
  // While the code is stopped, its F5 comes before that of scripts.
  debugging,
  batch,
  testing,
  git,
  authoring,
  documents,
  log,
  welcome,
]
