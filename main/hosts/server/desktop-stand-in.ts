// The part of a desktop's work that a server can do.
import { join } from 'node:path'
import * as z from 'zod/mini'
import { Sequence } from '@common/platform/async'
import { absolutePath } from '@common/platform/contract/define'
import type { FileLocation } from '@common/platform/contract/desktop'
import type { AppContext } from '@main/julia/setup/context'
import { StoredFile } from '@main/platform/storage/stored-file'
import type { Service } from '@main/platform/window/context'
import { version } from '../../../package.json'
import { copyExample } from '../backend/example'
import { publish } from '../pages/sites'

const FORMAT = { version: 1, schema: z.object({ recent: z.array(absolutePath) }) }
const MAX_RECENT = 20

export type ServedDesktop = { methods: Partial<Service<'desktop'>['methods']> }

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

export const servedDesktop = (
  app: AppContext,
  recent: RecentProjects,
  locations: FileLocation[],
  stop: () => void,
): ServedDesktop => ({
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
