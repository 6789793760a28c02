import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { BridgeImages } from '../../main/julia/bridge/images'
import { depotPath, JULIA_MINOR, since } from './julia-version'

const ROOT = resolve(__dirname, '..', '..')
const KEPT = join(ROOT, '.toolchain', 'bridge-image')

/** Compiles the bridge once for a whole run, as Trefoil does once for a user. */
export default async function buildBridgeImage() {
  if (!since('1.10')) return
  mkdirSync(KEPT, { recursive: true })
  const env = { PATH: process.env.PATH, HOME: KEPT, JULIA_DEPOT_PATH: depotPath(join(KEPT, 'depot')) }
  const launch = { julia: { path: process.env.TREFOIL_JULIA!, args: [] }, flags: [], env } as never
  const images = new BridgeImages(KEPT, ROOT)
  const folder = await images.folderFor(launch)
  const isBuilt = () => existsSync(join(folder, 'compiled', `v${JULIA_MINOR}`, 'TrefoilDebugger.ji'))
  if (!isBuilt()) {
    rmSync(folder, { recursive: true, force: true })
    await images.noteStart(launch, true)
  }
  if (!isBuilt()) throw new Error(`The bridge did not compile.\n${readFileSync(join(folder, 'log.txt'), 'utf8')}`)
  process.env.TREFOIL_TEST_IMAGES = folder
}

/** Makes a TREFOIL_HOME that of a user who has started Julia before. */
export function copyBridgeImage(home: string) {
  const built = process.env.TREFOIL_TEST_IMAGES
  const own = join(home, 'compiled', basename(built ?? ''))
  if (!built || existsSync(own)) return
  cpSync(join(built, 'compiled'), join(own, 'compiled'), { recursive: true })
  // Julia takes an image only for the very files that it was built from.
  symlinkSync(join(built, 'bridge'), join(own, 'bridge'), 'junction')
}
