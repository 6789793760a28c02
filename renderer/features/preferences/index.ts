export { registerSettings } from './register'
