export { registerLaunch } from './register'
