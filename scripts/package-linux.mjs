// The .tar.gz and the .deb. electron-builder's own targets for these download tools, which fails offline.
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { capture, hasProgram, ROOT, run, say } from './setup/shell.mjs'

const { version, description, author } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
const ARCHITECTURE = process.arch === 'x64' ? 'amd64' : process.arch
const DEPENDS = ['libgtk-3-0t64 | libgtk-3-0', 'libnss3', 'libasound2t64 | libasound2', 'libgbm1']
const SHARED = {
  'assets/linux/trefoil.desktop': 'applications/trefoil.desktop',
  'assets/linux/trefoil.xml': 'mime/packages/trefoil.xml',
  'assets/icon.svg': 'icons/hicolor/scalable/apps/trefoil.svg',
  'assets/icon-128.png': 'icons/hicolor/128x128/apps/trefoil.png',
  LICENSE: 'doc/trefoil/copyright',
}

/** @param {string} stage @param {string} deb */
function buildDeb(stage, deb) {
  for (const [from, to] of Object.entries(SHARED)) cpSync(join(ROOT, from), join(stage, 'usr', 'share', to))
  for (const folder of ['usr/bin', 'DEBIAN']) mkdirSync(join(stage, folder))
  symlinkSync('../../opt/trefoil/bin/trefoil', join(stage, 'usr', 'bin', 'trefoil'))
  const control = {
    Package: 'trefoil',
    Version: version,
    Architecture: ARCHITECTURE,
    Maintainer: author,
    'Installed-Size': parseInt(capture('du', ['-sk', stage])),
    Depends: DEPENDS.join(', '),
    Recommends: 'git, openssh-client',
    Section: 'devel',
    Priority: 'optional',
    Description: `${description}\n An editor beside the real Julia REPL, with views of environments, data and jobs.`,
  }
  writeFileSync(
    join(stage, 'DEBIAN', 'control'),
    Object.entries(control)
      .map(([key, value]) => `${key}: ${value}\n`)
      .join(''),
  )
  run('chmod', ['-R', 'u+rwX,go=rX', stage])
  // Where user namespaces are restricted, as on Ubuntu, Chromium's sandbox needs this helper.
  chmodSync(join(stage, 'opt', 'trefoil', 'chrome-sandbox'), 0o4755)
  run('dpkg-deb', ['--root-owner-group', '-Zgzip', '-z6', '--build', stage, deb])
}

/** @param {string} output The folder that holds electron-builder's. */
export function packageLinux(output) {
  const stage = mkdtempSync(join(output, 'stage-'))
  try {
    const built = join(output, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`)
    cpSync(built, join(stage, 'opt', 'trefoil'), { recursive: true, verbatimSymlinks: true })
    const archive = join(output, `trefoil-${version}-linux-${process.arch}.tar.gz`)
    run('tar', ['--owner=0', '--group=0', '-czf', archive, '-C', join(stage, 'opt'), 'trefoil'])
    if (hasProgram('dpkg-deb')) buildDeb(stage, join(output, `trefoil_${version}_${ARCHITECTURE}.deb`))
    else say('there is no dpkg-deb here, so no .deb is made.')
  } finally {
    rmSync(stage, { recursive: true, force: true })
  }
}
