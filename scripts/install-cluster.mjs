// Installs what the tests for clusters start on loopback: sshd, Slurm, Lmod and a browser.
import { spawnSync } from 'node:child_process'
import { installSystemPackages } from './setup/debian.mjs'
import { main } from './setup/shell.mjs'

const PACKAGES = [
  'openssh-server',
  'openssh-client',
  'slurmctld',
  'slurmd',
  'slurm-client',
  'munge',
  'lmod',
  'chromium',
]

const isInstalled = (/** @type {string} */ name) =>
  String(spawnSync('dpkg-query', ['--show', '--showformat=${db:Status-Status}', name]).stdout) === 'installed'

main(async () => {
  const missing = PACKAGES.filter((name) => !isInstalled(name))
  if (missing.length > 0) installSystemPackages(missing, 'for the tests of remote work')
})
