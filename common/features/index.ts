import { authoringFeature } from './authoring'
import { batchFeature } from './batch'
import { codeHelpFeature } from './code-help'
import { debuggingFeature } from './debugging'
import { documentsFeature } from './documents'
import { environmentsFeature } from './environments'
import { filesFeature } from './files'
import { gitFeature } from './git'
import { inspectingFeature } from './inspecting'
import { juliaSettingsFeature } from './julia-settings'
import { runningFeature } from './running'
import { testingFeature } from './testing'
import { timingsFeature } from './timings'

export const FEATURES = [
  authoringFeature,
  batchFeature,
  codeHelpFeature,
  debuggingFeature,
  documentsFeature,
  environmentsFeature,
  filesFeature,
  gitFeature,
  inspectingFeature,
  juliaSettingsFeature,
  runningFeature,
  testingFeature,
  timingsFeature,
] as const
