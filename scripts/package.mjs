// Builds the app as a folder under dist/, for this system.
import { join } from 'node:path'
import { distributionOf, ensureElectron } from './setup/electron.mjs'
import { ensureBuild } from './setup/project.mjs'
import { binOf, main, ROOT, run, say } from './setup/shell.mjs'

main(async () => {
  ensureBuild()
  const { dist, version } = distributionOf(ensureElectron())
  const runtime = [`--config.electronDist=${dist}`, `--config.electronVersion=${version}`]
  run(process.execPath, [binOf('electron-builder'), '--dir', '--publish=never', ...runtime, ...process.argv.slice(2)])
  say(`the app is in ${join(ROOT, 'dist')}`)
})
