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
import { testing } from './testing'
import { timings } from './timings'

export const FEATURES = [
  authoring,
  batch,
  codeHelp,
  debugging,
  documents,
  environments,
  files,
  git,
  inspecting,
  juliaSettings,
  testing,
  timings,
]
