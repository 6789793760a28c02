// Who may speak to the server. Other users share its loopback, and other sites share the browser.
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

const digest = (text: string): Buffer => createHash('sha256').update(text).digest()

export const newSecret = (): string => randomBytes(24).toString('hex')

export const isSecret = (given: string | null | undefined, secret: string): boolean =>
  timingSafeEqual(digest(given ?? ''), digest(secret))

/** Any port, since a tunnel changes it. Another name would be one that an attacker points at loopback. */
const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])(:\d{1,5})?$/i

/** The address asked for, unless the request names another host or comes from another site. */
export function addressAsked({ url = '', headers: { host = '', origin } }: IncomingMessage): URL | undefined {
  const own = `http://${host}`
  const isOwn = LOOPBACK.test(host) && (origin ?? own) === own && url.startsWith('/')
  return isOwn && URL.canParse(own + url) ? new URL(own + url) : undefined
}
