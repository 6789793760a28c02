import { homedir } from 'node:os'

/** Expands a leading `~`, alone or before a separator. */
export const expandHome = (path: string, home = homedir()): string => path.replace(/^~(?=$|[\\/])/, () => home)
