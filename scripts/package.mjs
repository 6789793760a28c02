// Builds the app for this system under dist/: as a folder, and unless `--dir` is given, as installers.
import { resolve } from 'node:path'
import { packageLinux } from './package-linux.mjs'
import { distributionOf, ensureElectron } from './setup/electron.mjs'
import { ensureBuild } from './setup/project.mjs'
import { binOf, main, ROOT, run, say } from './setup/shell.mjs'

const OUTPUT_OPTION = '--config.directories.output='

main(async () => {
  const args = process.argv.slice(2)
  const output = resolve(ROOT, args.find((arg) => arg.startsWith(OUTPUT_OPTION))?.slice(OUTPUT_OPTION.length) ?? 'dist')
  ensureBuild()
  const { dist, version } = distributionOf(ensureElectron())
  const runtime = [`--config.electronDist=${dist}`, `--config.electronVersion=${version}`]
  run(process.execPath, [binOf('electron-builder'), '--publish=never', ...runtime, ...args])
  if (process.platform === 'linux' && !args.includes('--dir')) packageLinux(output)
  say(`the app is in ${output}`)
})
