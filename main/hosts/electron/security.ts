import { join } from 'node:path'
import {
  app,
  protocol,
  session,
  type ProtocolResponse,
  type WebContentsWillFrameNavigateEventParams,
  type WebPreferences,
} from 'electron'
import { FRAME_URL, SITE_URL } from '@common/platform/frame'
import { framePage, interfaceFile } from '../pages/interface'
import { SITE_POLICY, sitePage } from '../pages/sites'

const SCHEME = 'trefoil'
const NET_FAILED = -2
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

async function replyWith(page: Response): Promise<ProtocolResponse> {
  const data = Buffer.from(await page.arrayBuffer())
  return { statusCode: page.status, headers: Object.fromEntries(page.headers), data }
}

/** Serves the built interface and published sites, and nothing else on the disk. */
export function serveRenderer(remoteSitePage: (path: string) => Promise<Response> | undefined): void {
  async function replyTo(url: string): Promise<ProtocolResponse> {
    const path = new URL(url).pathname.slice(1)
    if (url.startsWith(SITE_URL))
      return replyWith((await remoteSitePage(path)) ?? (await sitePage(path, SITE_POLICY.ownOrigin)))
    if (url.split('?')[0] === FRAME_URL) return replyWith(framePage(new URL(url).searchParams))
    const file = await interfaceFile(path, [`frame-src ${FRAME_URL} ${SITE_URL}`])
    return file ? { data: file.body, headers: file.headers } : { statusCode: 404, data: Buffer.of() }
  }
  // It is deprecated, and still in Electron 45. Its successor, `protocol.handle`, loads Node's `fetch` and streams through it, which costs launch time and memory.
  protocol.registerBufferProtocol(SCHEME, ({ url }, reply) => {
    replyTo(url).then(reply, () => reply({ error: NET_FAILED }))
  })
}

/** A plot cannot give itself more ports, as only the app's page may open a plot's frame. */
function mayBeFramed({ url, initiator }: WebContentsWillFrameNavigateEventParams): boolean {
  if (url.split('?')[0] === FRAME_URL) return !initiator?.parent
  // A live figure may hold its server's page, on a port that its policy allows.
  return url.startsWith(SITE_URL) || /^http:\/\/(localhost|127\.0\.0\.1):\d+\//.test(url)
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
      // The page may reload itself, as `npm run dev` has it do.
      if (!(event.isMainFrame ? event.url === PAGE_URL : mayBeFramed(event))) event.preventDefault()
    })
  })
}
