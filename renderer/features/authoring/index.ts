export { registerDocs } from './documenter/register'
export { registerProjects } from './projects/register'
