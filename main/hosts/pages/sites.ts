// Serves built documentation to a frame.
import { randomUUID } from 'node:crypto'
import { readFile, realpath } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { isWithin } from '@common/platform/paths'
import { isFolder } from '@main/platform/files/entries'

/** Documenter's pages load their fonts and scripts from the web. */
const SOURCES = ["default-src 'self' https: data: blob: 'unsafe-inline' 'unsafe-eval'", "form-action 'self'"].join('; ')

export const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
}

export const SITE_POLICY = {
  ownOrigin: `sandbox allow-scripts allow-same-origin allow-forms; ${SOURCES}`,
  /** For pages that come from the app's own origin, and must not act as it. */
  noOrigin: `sandbox allow-scripts allow-forms; ${SOURCES}`,
}

const folders = new Map<string, string>()

/** The first part of the path to a folder's pages, which another folder's pages cannot guess. */
export function publish(folder: string): string {
  const token = [...folders].find(([, published]) => published === folder)?.[0] ?? randomUUID()
  folders.set(token, folder)
  return token
}

export const isPublished = (token: string): boolean => folders.has(token)

/** `urlPath` is `token/page`. */
export async function sitePage(urlPath: string, policy: string): Promise<Response> {
  try {
    const [token = '', ...parts] = urlPath.split('/').map(decodeURIComponent)
    const folder = folders.get(token)
    if (!folder) throw new Error('Unknown site')
    const wanted = join(folder, ...parts)
    const path = await realpath((await isFolder(wanted)) ? join(wanted, 'index.html') : wanted)
    if (!isWithin(await realpath(folder), path)) throw new Error('Outside the site')
    const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream'
    return new Response(await readFile(path), {
      headers: { 'content-type': type, 'content-security-policy': policy, 'cache-control': 'no-store' },
    })
  } catch {
    return new Response('There is no such page.', { status: 404, headers: { 'content-type': 'text/plain' } })
  }
}
