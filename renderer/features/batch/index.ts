export { registerScripts } from './runs/register'
export { registerSlurm } from './slurm/register'
