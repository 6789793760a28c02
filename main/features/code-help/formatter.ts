import { dirname, join } from 'node:path'
import { messageOf, TrefoilError } from '@common/platform/errors'
import { isAbsolutePath } from '@common/platform/paths'
import { readEnvironment } from '@main/features/environments'
import { bridgeFile } from '@main/julia/bridge/files'
import { planLaunch } from '@main/julia/command/plan'
import { HelperProcess } from '@main/julia/helper/helper-process'
import { askSyntax } from '@main/julia/helper/messages'
import type { ServiceContext } from '@main/julia/setup/context'
import { currentLayout, defaultEnvironment } from '@main/julia/setup/layout'
import { isFile } from '@main/platform/files/entries'
import { askFormat } from './messages'

async function configurationAbove(folder: string): Promise<string | null> {
  const file = join(folder, '.JuliaFormatter.toml')
  return (await isFile(file)) ? file : folder === dirname(folder) ? null : configurationAbove(dirname(folder))
}

/** Runs Runic or JuliaFormatter in a process that is kept, since they take long to load. */
export class Formatter {
  private running: { key: string; process: HelperProcess } | undefined

  constructor(private readonly context: ServiceContext) {}

  async format(key: string, text: string): Promise<{ text: string; by: string } | null> {
    const { app, folder } = this.context
    const launch = await planLaunch(app, folder)
    const configuration = isAbsolutePath(key) ? await configurationAbove(dirname(key)) : null
    const found = await this.find(configuration ? ['JuliaFormatter'] : ['Runic', 'JuliaFormatter'])
    if (!found) return null

    // A formatter may pass over what it cannot parse, or mangle it.
    if ((await askSyntax(app.helpers.of(launch), { text })).statements.length > 0)
      throw new TrefoilError('failed', 'This file has a syntax error, so it was not formatted.')
    const processKey = JSON.stringify([launch.julia, found])
    if (this.running?.key !== processKey || this.running.process.ended) {
      this.dispose()
      const options = { flags: ['-O1'], loadPath: [found.environment, '@stdlib'] }
      const script = bridgeFile(app.resources, 'features/code-help/format.jl')
      this.running = { key: processKey, process: new HelperProcess(launch, script, options) }
    }
    const { process } = this.running
    const formatted = await askFormat((question) => process.ask(question), {
      package: found.name,
      text,
      path: key,
      configuration,
    }).catch((error: unknown) => {
      throw new TrefoilError('failed', `${found.name} failed. ${messageOf(error)}`)
    })
    return { text: formatted.text, by: found.name }
  }

  dispose(): void {
    this.running?.process.end('Trefoil is closing.')
  }

  /** Never in the project: its manifest can point the name at any code, and saving must not run that. */
  private async find(
    names: string[],
  ): Promise<{ name: string; environment: string; version: string | null } | undefined> {
    const layout = await currentLayout(this.context.app, this.context.folder)
    const shared = await defaultEnvironment(layout)
    for (const name of names) {
      const own = layout.depots.flatMap((depot) =>
        [name, name.toLowerCase()].map((each) => join(depot, 'environments', each)),
      )
      for (const environment of [...(shared ? [shared] : []), ...own]) {
        const { packages } = await readEnvironment(environment, layout, { withHealth: false })
        const found = packages.find((each) => each.name === name && each.direct && each.installed)
        if (found) return { name, environment, version: found.version }
      }
    }
    return undefined
  }
}
