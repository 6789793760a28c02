// npm runs this before it packs a checkout or installs from a git URL, and after `npm install` here.
import { lstatSync, mkdirSync, readdirSync, realpathSync, renameSync, unlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { ensureBuild } from './setup/project.mjs'
import { main, ROOT } from './setup/shell.mjs'

const { INIT_CWD, npm_command = '', npm_config_global_prefix = '', _PACOTE_NO_PREPARE_ } = process.env

/**
 * For `npm install -g <git URL>`, npm prepares a temporary clone with a second `npm install`, which
 * inherits -g. That sets the half-made installation aside and links to the clone, which is soon deleted.
 */
function undoLinkToClone() {
  const installed = join(npm_config_global_prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'trefoil')
  if (!lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink() || realpathSync(installed) !== ROOT) return
  const asides = readdirSync(dirname(installed)).filter((name) => name.startsWith('.trefoil-'))
  unlinkSync(installed)
  if (asides[0]) renameSync(join(dirname(installed), asides[0]), installed)
  else mkdirSync(installed)
}

main(async () => {
  // In that second npm. The first runs this again before it packs the clone.
  if (_PACOTE_NO_PREPARE_) return undoLinkToClone()
  const isPlainInstall = INIT_CWD === process.cwd() && ['install', 'ci'].includes(npm_command)
  if (!isPlainInstall) ensureBuild()
})
