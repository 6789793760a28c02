// Packs all that an SSH host needs, but for Node, as out/server.tar.gz. The same sources give the
// same bytes, because the archive's hash is how a host tells one version from another.
import { cpSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { create } from 'tar'
import { ROOT } from './setup/shell.mjs'

const PLATFORMS = ['linux-x64', 'linux-arm64']
const WHOLE = [
  ...['out/main', 'bridge/src', 'assets/examples', 'assets/templates', 'LICENSE'],
  ...['package.json', 'LICENSE', 'lib'].map((part) => `node_modules/node-pty/${part}`),
  ...['package.json', 'LICENSE', 'lib'].map((part) => `node_modules/@vscode/ripgrep/${part}`),
  ...PLATFORMS.map((platform) => `node_modules/node-pty/prebuilds/${platform}`),
]

const stage = mkdtempSync(join(tmpdir(), 'trefoil-server-'))
const filter = (/** @type {string} */ path) => !/\.(map|test\.js|stamp)$/.test(path)
for (const path of WHOLE) cpSync(join(ROOT, path), join(stage, path), { recursive: true, filter })
for (const platform of PLATFORMS)
  cpSync(
    join(ROOT, 'node_modules/@vscode/ripgrep-universal/bin', platform, 'rg'),
    join(stage, `node_modules/@vscode/ripgrep-${platform}/bin/rg`),
  )

const files = readdirSync(stage, { recursive: true, encoding: 'utf8' }).filter((path) =>
  statSync(join(stage, path)).isFile(),
)
create(
  {
    cwd: stage,
    file: join(ROOT, 'out', 'server.tar.gz'),
    sync: true,
    gzip: { level: 4 },
    portable: true,
    noMtime: true,
    // Windows keeps no mode.
    onWriteEntry: ({ path, stat }) => stat && (stat.mode = path.endsWith('rg') ? 0o755 : 0o644),
  },
  files.sort(),
)
rmSync(stage, { recursive: true })
