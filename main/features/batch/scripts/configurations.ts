// Run configurations: the project's, in a file that can be committed, and the user's own.
import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import type { KeptConfiguration, RunConfiguration } from '@common/features/batch/scripts-contract'
import { stored } from '@common/features/batch/stored'
import { Sequence } from '@common/platform/async'
import { messageOf } from '@common/platform/errors'
import type { ServiceContext } from '@main/julia/setup/context'
import { logged } from '@main/platform/log/log'
import { workspaceFolder } from '@main/platform/storage/home'
import { StoredFile } from '@main/platform/storage/stored-file'

type File = StoredFile<{ configurations: RunConfiguration[] }>

export class Configurations {
  private readonly own: File
  private readonly shared: File | undefined
  private readonly turns = new Sequence()

  constructor({ app, folder }: Pick<ServiceContext, 'app' | 'folder'>) {
    this.own = StoredFile.in(workspaceFolder(app.home, folder), stored.configurations, app.notices)
    if (folder !== null)
      this.shared = StoredFile.in(join(folder, '.trefoil'), { ...stored.configurations, mode: 0o666 }, app.notices)
  }

  list(): Promise<{ configurations: KeptConfiguration[]; problem?: string }> {
    return this.turns.add(async () => {
      let problem: string | undefined
      // Only looked at: opening a project must not rename a file in it.
      const shared = await this.shared?.peek().catch((error: unknown) => {
        problem = `${this.shared?.path} is ignored: ${messageOf(error)}.`
        return undefined
      })
      const marked = [shared, await this.own.read()].flatMap(
        (file, index) => file?.configurations.map((each) => ({ ...each, withProject: index === 0 })) ?? [],
      )
      return { configurations: [...new Map(marked.map((each) => [each.id, each])).values()], problem }
    })
  }

  save({ withProject, ...configuration }: KeptConfiguration): Promise<void> {
    return this.turns.add(async () => {
      const [target, other] = withProject && this.shared ? [this.shared, this.own] : [this.own, this.shared]
      const all = (await target.read())?.configurations ?? []
      const at = all.findIndex(({ id }) => id === configuration.id)
      await mkdir(join(target.path, '..'), { recursive: true })
      await target.write({ configurations: at < 0 ? [...all, configuration] : all.with(at, configuration) })
      await removeFrom(other, configuration.id)
    })
  }

  remove(id: string): Promise<void> {
    return this.turns.add(async () => {
      for (const file of [this.own, this.shared]) await removeFrom(file, id)
    })
  }

  settled(): Promise<void> {
    return this.turns.settled()
  }
}

async function removeFrom(file: File | undefined, removed: string): Promise<void> {
  const all = (await file?.peek().catch(logged('reading run configurations')))?.configurations ?? []
  const configurations = all.filter(({ id }) => id !== removed)
  if (configurations.length < all.length) await file?.write({ configurations })
}
