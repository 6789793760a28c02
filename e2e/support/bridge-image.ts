import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { BridgeImages } from '../../main/repl/bridge-images'
import { depotPath, since } from './julia-version'

const ROOT = resolve(__dirname, '..', '..')
const KEPT = join(ROOT, '.toolchain', 'bridge-image')

/** Compiles the bridge once for a whole run, as Trefoil does once for a user. */
export default async function buildBridgeImage() {
  if (!since('1.10')) return
  const julia = { path: process.env.TREFOIL_JULIA!, args: [] }
  const images = new BridgeImages(KEPT, ROOT)
  const folder = await images.folderFor({ flags: [] })
  const env = { PATH: process.env.PATH, HOME: KEPT, JULIA_DEPOT_PATH: depotPath(join(KEPT, 'depot')) }
  mkdirSync(KEPT, { recursive: true })
  const missing = () =>
    execFileSync(
      julia.path,
      [
        '--startup-file=no',
        '-e',
        'x = include(ARGS[1]); print("\\n", x isa String ? x : "")',
        join(ROOT, 'bridge/compiled/load.jl'),
      ],
      {
        env: { ...env, TREFOIL_BRIDGE_IMAGES: folder },
        encoding: 'utf8',
      },
    )
      .split('\n')
      .at(-1)!
  const name = missing()
  if (name) {
    rmSync(join(folder, name), { recursive: true, force: true })
    await images.noteStart({ julia, flags: [], env } as never, name)
    if (missing())
      throw new Error(`The bridge did not compile.\n${readFileSync(join(folder, name, 'log.txt'), 'utf8')}`)
  }
  process.env.TREFOIL_TEST_IMAGES = folder
}

/** Makes a TREFOIL_HOME that of a user who has started Julia before. */
export function copyBridgeImage(home: string) {
  const folder = process.env.TREFOIL_TEST_IMAGES
  if (folder && existsSync(folder)) cpSync(folder, join(home, 'compiled', basename(folder)), { recursive: true })
}
