// The built interface and the frame for plots, as the desktop and the server both give them out.
import { readFile } from 'node:fs/promises'
import { extname, join, normalize } from 'node:path'
import { isWithin } from '@common/platform/paths'
import { isPort, MAX_PLOT_PORTS } from '@common/platform/plots'
import { CONTENT_TYPES } from './sites'

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // Monaco and xterm position their text with style attributes and elements.
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
]

/**
 * Plots may run scripts, and load libraries from the web. Nothing of the app's is allowed, and of
 * this computer's loopback only the ports of a live figure.
 */
function framePolicy(ports: number[]): string {
  const servers = ports.flatMap((port) =>
    ['localhost', '127.0.0.1'].flatMap((host) => [`http://${host}:${port}`, `ws://${host}:${port}`]),
  )
  const sources = ["https: data: blob: 'unsafe-inline' 'unsafe-eval'", ...servers].join(' ')
  return `sandbox allow-scripts; default-src ${sources}; form-action 'none'`
}

const FRAME_PAGE = `<!doctype html><script>
addEventListener('message', ({ source, data }) => {
  if (source !== parent) return
  document.open()
  document.write(data)
  document.close()
})
</script>`

export function framePage(query: URLSearchParams): Response {
  const ports = query.getAll('port').map(Number).filter(isPort).slice(0, MAX_PLOT_PORTS)
  return new Response(FRAME_PAGE, {
    headers: { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': framePolicy(ports) },
  })
}

/** A file of the interface, and nothing else on the disk. `allowed` adds directives to its policy. */
export async function interfaceFile(
  name: string,
  allowed: string[],
): Promise<{ body: Buffer<ArrayBuffer>; headers: Record<string, string> } | null> {
  const root = join(__dirname, '..', 'renderer')
  const path = normalize(join(root, name))
  const body = isWithin(root, path) ? await readFile(path).catch(() => null) : null
  const headers = {
    'content-type': CONTENT_TYPES[extname(path)] ?? 'application/octet-stream',
    'content-security-policy': [...POLICY, ...allowed].join('; '),
  }
  return body && { body, headers }
}
