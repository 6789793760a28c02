// Where a project is: a path on this machine, or `ssh://host/path`. Nothing in it is escaped.

export interface RemoteFolder {
  host: string
  /** Null for a window with no project. */
  folder: string | null
}

/** `[user@]name[:port]`. It cannot be mistaken for an option, or mean anything to a shell in a ProxyCommand. */
const HOST = /^(?:\w[\w.@+-]*@)?(?:\w[\w.+-]*|\[[\da-f:]+\])(?::\d{1,5})?$/i

export const isHost = (text: string): boolean => HOST.test(text)

export function remoteFolderOf(address: string | null): RemoteFolder | undefined {
  const [, host = '', folder] = /^ssh:\/\/([^/]+)(\/[^\0]*)?$/.exec(address ?? '') ?? []
  return isHost(host) ? { host, folder: folder?.replace(/(?<=.)\/$/s, '') ?? null } : undefined
}

export const addressOf = ({ host, folder }: RemoteFolder): string => `ssh://${host}${folder ?? ''}`
