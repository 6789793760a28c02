import { homedir } from 'node:os'
import { userEnvironment } from '@main/platform/processes/login-shell'
import type { Service } from '@main/platform/window/context'
import { planLaunch, type JuliaLaunch } from '../command/plan'
import { readProjectSettings } from '../command/project-settings'
import { juliaInstaller } from '../discovery/juliaup'
import { askSymbols } from '../helper/messages'
import { outlineOf, type Outliner } from '../helper/outline'
import type { ServiceContext } from '../setup/context'

export function createJuliaService({ app, folder }: ServiceContext): Service<'julia'> {
  const find = (): Promise<JuliaLaunch> => planLaunch(app, folder)
  const helper = app.helpers.of(find)
  const outline: Outliner = (text) => outlineOf(text, helper)

  return {
    methods: {
      locate: async () => (await find()).julia,
      installCommand: async () => (await juliaInstaller(await userEnvironment(), homedir())).shown,
      outline,
      async settingsNotice() {
        const { pending, damage } = await readProjectSettings(app, folder)
        const waiting =
          'This project has its own settings for starting Julia. They are not in force until you approve them.'
        return [damage, pending && waiting].filter(Boolean).join(' ') || null
      },
      fileContext: async ({ path }) => (await import('../helper/file-context')).fileContextOf(path, folder, outline),
      async symbols() {
        const { names, texts } = await askSymbols(helper, {})
        return names.map((name, index) => [name, texts[index] ?? ''])
      },
    },
  }
}
