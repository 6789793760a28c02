export { registerNotebooks } from './register'
