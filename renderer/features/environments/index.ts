export { DifferenceView } from './manager/DifferenceView'
export { registerEnvironments } from './register'
export { start, startOn, useChange } from './state/changes'
export {
  activeEnvironment,
  environmentChanged,
  followEnvironments,
  recordedAs,
  refreshEnvironments,
  refreshList,
  useEnvironments,
} from './state/store'
export { untilAdded } from './state/until-added'
