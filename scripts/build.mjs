import { ensureBuild } from './setup/project.mjs'
import { main } from './setup/shell.mjs'

main(async () => ensureBuild())
