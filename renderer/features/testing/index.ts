export { registerTests } from './register'
