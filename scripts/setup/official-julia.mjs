// Julia's current release, from its official downloads, for a machine that has no Julia.
import { createHash } from 'node:crypto'
import { createWriteStream, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { run, say } from './shell.mjs'

const CATALOGUE = 'https://julialang-s3.julialang.org/bin/versions.json'
const CATALOGUE_TIMEOUT_MS = 20_000
const DOWNLOAD_TIMEOUT_MS = 30 * 60_000

/** @type {Record<string, RegExp>} */
const TRIPLETS = {
  'linux x64': /^x86_64-linux-gnu$/,
  'linux arm64': /^aarch64-linux-gnu$/,
  'darwin x64': /^x86_64-apple-darwin/,
  'darwin arm64': /^aarch64-apple-darwin/,
  'win32 x64': /^x86_64-w64-mingw32$/,
}

/** @typedef {{ url: string, triplet: string, sha256: string, version: string }} Download */

/** The downloads were not reached at all, or have nothing for this machine. */
export class Unavailable extends Error {}

/** @param {string} folder */
export const executableIn = (folder) => join(folder, 'bin', process.platform === 'win32' ? 'julia.exe' : 'julia')

/** @param {Record<string, { stable: boolean, files: Download[] }>} releases @param {string} machine */
export function newestDownload(releases, machine) {
  return Object.entries(releases)
    .filter(([version, { stable }]) => stable && /^[\d.]+$/.test(version))
    .sort(([a], [b]) => b.localeCompare(a, 'en', { numeric: true }))
    .flatMap(([, { files }]) => files)
    .find(({ triplet, url }) => TRIPLETS[machine]?.test(triplet) && url.endsWith('.tar.gz'))
}

/** @param {string} url @param {number} timeout */
async function get(url, timeout) {
  const response = await fetch(url, { signal: AbortSignal.timeout(timeout) })
  if (!response.ok || !response.body) throw new Error(`${url} answered ${response.status}`)
  return /** @type {Response & { body: AsyncIterable<Uint8Array> }} */ (response)
}

/** Returns the SHA-256 of what it has written. @param {string} url @param {string} path */
async function download(url, path) {
  const hash = createHash('sha256')
  const { body } = await get(url, DOWNLOAD_TIMEOUT_MS)
  async function* hashed() {
    for await (const chunk of body) yield (hash.update(chunk), chunk)
  }
  await pipeline(hashed, createWriteStream(path))
  return hash.digest('hex')
}

/** Nothing is at `destination` until it is whole and checked. @param {string} destination */
export async function installOfficialJulia(destination, catalogue = CATALOGUE) {
  const releases = await get(catalogue, CATALOGUE_TIMEOUT_MS)
    .then((response) => response.json())
    .catch((error) =>
      Promise.reject(new Unavailable(`its downloads cannot be reached (${error.cause?.code ?? error.message})`)),
    )
  const found = newestDownload(/** @type {never} */ (releases), `${process.platform} ${process.arch}`)
  if (!found) throw new Unavailable(`it has no download for ${process.platform} on ${process.arch}`)

  say(`no Julia was found, so Julia ${found.version} is downloaded, which happens once…`)
  const work = `${destination}-unpacking-${process.pid}`
  try {
    mkdirSync(join(work, 'julia'), { recursive: true })
    const checksum = await download(found.url, join(work, 'julia.tar.gz'))
    if (checksum !== found.sha256)
      throw new Error(
        `The download of Julia ${found.version} does not match its checksum, so it was thrown away. Try again.`,
      )
    run('tar', ['-xzf', 'julia.tar.gz', '-C', 'julia', '--strip-components=1'], { cwd: work })
    if (!existsSync(executableIn(join(work, 'julia')))) throw new Error(`${found.url} holds no Julia.`)
    if (!existsSync(executableIn(destination))) {
      rmSync(destination, { recursive: true, force: true })
      renameSync(join(work, 'julia'), destination)
    }
  } finally {
    rmSync(work, { recursive: true, force: true })
  }
  return executableIn(destination)
}
