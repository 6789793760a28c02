export { registerWelcome } from './register'
