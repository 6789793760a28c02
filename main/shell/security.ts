import { readFile } from 'node:fs/promises'
import { extname, join, normalize } from 'node:path'
import { app, protocol, session, type WebPreferences } from 'electron'
import { FRAME_URL, SITE_URL } from '@common/frame'
import { isWithin } from '@common/paths'
import { CONTENT_TYPES, sitePage } from './sites'

const SCHEME = 'trefoil'
const DEV_SERVER = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL

export const PAGE_URL = DEV_SERVER ? `${DEV_SERVER}/` : `${SCHEME}://app/index.html`

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // Monaco and xterm position their text with style attributes and elements.
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  `frame-src ${FRAME_URL} ${SITE_URL}`,
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

/** Plots may run scripts, and load libraries such as Plotly from the web. Nothing of the app's is allowed. */
const FRAME_POLICY = [
  'sandbox allow-scripts',
  "default-src https: data: blob: 'unsafe-inline' 'unsafe-eval'",
  "form-action 'none'",
].join('; ')

const FRAME_PAGE = `<!doctype html><script>
addEventListener('message', ({ source, data }) => {
  if (source !== parent) return
  document.open()
  document.write(data)
  document.close()
})
</script>`

export const WEB_PREFERENCES: WebPreferences = {
  preload: join(__dirname, '..', 'preload', 'index.js'),
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  // It would download dictionaries.
  spellcheck: false,
  // A throttled screen acknowledges output slowly, which would hold back a running Julia.
  backgroundThrottling: false,
  v8CacheOptions: 'bypassHeatCheck',
}

/** Must be called before the app is ready. */
export function declareAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ])
}

/** Serves the built interface and published sites, and nothing else on the disk. */
export function serveRenderer(): void {
  const root = join(__dirname, '..', 'renderer')
  protocol.handle(SCHEME, async ({ url }) => {
    if (url.startsWith(SITE_URL)) return sitePage(url)
    if (url === FRAME_URL)
      return new Response(FRAME_PAGE, {
        headers: { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': FRAME_POLICY },
      })
    const path = normalize(join(root, new URL(url).pathname))
    const body = isWithin(root, path) ? await readFile(path).catch(() => null) : null
    if (!body) return new Response(null, { status: 404 })
    const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream'
    return new Response(body, { headers: { 'content-type': type, 'content-security-policy': CONTENT_SECURITY_POLICY } })
  })
}

export function lockDownSession(): void {
  const isAllowed = (permission: string): boolean =>
    permission === 'clipboard-read' || permission === 'clipboard-sanitized-write'
  session.defaultSession.setPermissionRequestHandler((_, permission, reply, { isMainFrame }) =>
    reply(isMainFrame && isAllowed(permission)),
  )
  session.defaultSession.setPermissionCheckHandler((_, permission) => isAllowed(permission))
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.on('will-attach-webview', (event) => event.preventDefault())
    contents.on('will-frame-navigate', (event) => {
      if (!event.isMainFrame && event.url.startsWith(SITE_URL)) return
      // The page may reload itself, as `npm run dev` has it do.
      if (event.url !== (event.isMainFrame ? PAGE_URL : FRAME_URL)) event.preventDefault()
    })
  })
}
