import type { RemoteHost } from './remote-host'
import type { Caller } from './ssh-connection'

/** How long a host stays connected with no window, so that changing its project needs no signing in. */
const LINGER_MS = 5000

/** The hosts that windows are using. */
export class RemoteHosts {
  private readonly used = new Map<string, { host: RemoteHost; windows: number; timer?: NodeJS.Timeout }>()

  constructor(private readonly caller: Caller) {}

  async use(name: string): Promise<{ host: RemoteHost; release: () => void }> {
    const { RemoteHost } = await import('./remote-host')
    const entry = this.used.get(name) ?? { host: new RemoteHost(name, this.caller), windows: 0 }
    this.used.set(name, entry)
    entry.windows++
    clearTimeout(entry.timer)
    const close = (): void => {
      this.used.delete(name)
      entry.host.close()
    }
    const release = (): void => void (--entry.windows === 0 && (entry.timer = setTimeout(close, LINGER_MS)))
    return { host: entry.host, release }
  }

  /** Undefined where no host has published that path. */
  sitePage(path: string): Promise<Response> | undefined {
    const owner = [...this.used.values()].find(({ host }) => host.sites.has(path.split('/')[0] ?? ''))
    return owner?.host.sitePage(path)
  }

  closeAll(): void {
    for (const { host } of this.used.values()) host.close()
  }
}
