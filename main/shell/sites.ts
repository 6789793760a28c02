// Serves built documentation to a frame.
import { randomUUID } from 'node:crypto'
import { readFile, realpath } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { SITE_URL } from '@common/frame'
import { isWithin } from '@common/paths'
import { isFolder } from '../files/entries'

/** Documenter's pages load their fonts and scripts from the web. */
const POLICY = [
  'sandbox allow-scripts allow-same-origin allow-forms',
  "default-src 'self' https: data: blob: 'unsafe-inline' 'unsafe-eval'",
  "form-action 'self'",
].join('; ')

export const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
}

const folders = new Map<string, string>()

/** The address of a folder's pages, which another folder's pages cannot guess. */
export function publish(folder: string): string {
  const token = [...folders].find(([, published]) => published === folder)?.[0] ?? randomUUID()
  folders.set(token, folder)
  return `${SITE_URL}${token}/`
}

export async function sitePage(url: string): Promise<Response> {
  try {
    const [, token = '', ...parts] = new URL(url).pathname.split('/').map(decodeURIComponent)
    const folder = folders.get(token)
    if (!folder) throw new Error('Unknown site')
    const wanted = join(folder, ...parts)
    const path = await realpath((await isFolder(wanted)) ? join(wanted, 'index.html') : wanted)
    if (!isWithin(await realpath(folder), path)) throw new Error('Outside the site')
    const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream'
    return new Response(await readFile(path), {
      headers: { 'content-type': type, 'content-security-policy': POLICY, 'cache-control': 'no-store' },
    })
  } catch {
    return new Response('There is no such page.', { status: 404, headers: { 'content-type': 'text/plain' } })
  }
}
