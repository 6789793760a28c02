import { join } from 'node:path'
import { app, protocol, session, type WebPreferences } from 'electron'
import { FRAME_URL, SITE_URL } from '@common/frame'
import { framePage, interfaceFile } from '../pages/interface'
import { SITE_POLICY, sitePage } from '../pages/sites'

const SCHEME = 'trefoil'
const DEV_SERVER = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL

export const PAGE_URL = DEV_SERVER ? `${DEV_SERVER}/` : `${SCHEME}://app/index.html`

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
export function serveRenderer(remoteSitePage: (path: string) => Promise<Response> | undefined): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const { pathname } = new URL(url)
    if (url.startsWith(SITE_URL))
      return (await remoteSitePage(pathname.slice(1))) ?? sitePage(pathname.slice(1), SITE_POLICY.ownOrigin)
    return url === FRAME_URL ? framePage() : interfaceFile(pathname, [`frame-src ${FRAME_URL} ${SITE_URL}`])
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
