// The part of a desktop's work that a server can do.
import { join } from 'node:path'
import * as z from 'zod/mini'
import { Sequence } from '@common/async'
import { absolutePath } from '@common/contract/define'
import type { FileLocation } from '@common/contract/shell'
import { version } from '../../package.json'
import { publish } from '../pages/sites'
import { copyExample } from '../projects/example'
import type { AppContext, Service } from '../service'
import { StoredFile } from '../storage/stored-file'

const FORMAT = { version: 1, schema: z.object({ recent: z.array(absolutePath) }) }
const MAX_RECENT = 20

export type ServedShell = { methods: Partial<Service<'shell'>['methods']> }

export class RecentProjects {
  private readonly file: StoredFile<{ recent: string[] }>
  private readonly turns = new Sequence()

  constructor({ home, notices }: AppContext) {
    this.file = new StoredFile(join(home, 'server', 'recent.json'), FORMAT, notices)
  }

  list(): Promise<string[]> {
    return this.turns.add(async () => (await this.file.read())?.recent ?? [])
  }

  /** Puts `folder` first, or takes it off the list. */
  move(folder: string, to: 'first' | 'off'): Promise<void> {
    return this.turns.add(async () => {
      const others = (await this.file.read())?.recent.filter((other) => other !== folder) ?? []
      await this.file.write({ recent: (to === 'first' ? [folder, ...others] : others).slice(0, MAX_RECENT) })
    })
  }
}

export const servedShell = (
  app: AppContext,
  recent: RecentProjects,
  locations: FileLocation[],
  stop: () => void,
): ServedShell => ({
  methods: {
    copyExample: () => copyExample(app),
    recentProjects: () => recent.list(),
    forgetProject: (folder) => recent.move(folder, 'off'),
    publish: (folder) => `/site/${publish(folder)}/`,
    takeLocations: () => locations.splice(0),
    about: () => ({ version, electron: '', home: app.home }),
    quit: stop,
  },
})
