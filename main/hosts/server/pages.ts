// What the server answers over HTTP. There is no cookie, since a browser would send it to every
// port of the machine, and so to other users. Each path holds a secret instead.
import { isSecret, newSecret } from '@main/platform/sockets/gate'
import { framePage, interfaceFile } from '../pages/interface'
import { isPublished, SITE_POLICY, sitePage } from '../pages/sites'

export const refusal = (): Response =>
  new Response('Open the whole address that “trefoil serve” printed, with its token.\n', {
    status: 403,
    headers: { 'content-type': 'text/plain; charset=utf-8' },
  })

async function interfacePage(name: string, allowed: string[]): Promise<Response> {
  const file = await interfaceFile(name, allowed)
  return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 })
}

export function pagesBehind(token: string): (url: URL) => Promise<Response> {
  // A plot's scripts can read their frame's address, so it does not hold the token.
  const frame = newSecret()

  return async ({ pathname, searchParams, origin }) => {
    const [, first, second = '', ...rest] = pathname.split('/')
    const allowed = [`connect-src ${origin.replace('http', 'ws')}`, `frame-src ${origin}/frame/ ${origin}/site/`]
    if (first === 'frame' && isSecret(second, frame)) return framePage(searchParams)
    if (first === 'site' && isPublished(second)) return sitePage([second, ...rest].join('/'), SITE_POLICY.noOrigin)
    if (first === 'app' && isSecret(second, token)) {
      const file = await interfacePage(rest.join('/'), allowed)
      // Their names change with their contents.
      if (file.ok && rest[0] === 'assets') file.headers.set('cache-control', 'private, max-age=604800, immutable')
      return file
    }
    if (pathname !== '/' || !isSecret(searchParams.get('token'), token)) return refusal()
    const page = await interfacePage('index.html', allowed)
    const html = (await page.text())
      .replaceAll('"./assets/', `"/app/${token}/assets/`)
      .replace('<html', `<html data-frame="/frame/${frame}"`)
    return new Response(html, page)
  }
}
