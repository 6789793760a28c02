export { registerLog } from './register'
