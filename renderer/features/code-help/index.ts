export { registerLanguage } from './register'
