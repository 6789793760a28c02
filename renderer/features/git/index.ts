export { registerGit } from './register'
