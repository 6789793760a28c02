export { registerTimings } from './register'
