import { homedir } from 'node:os'
import { planLaunch, type Launch } from '../launch/plan'
import type { Service, ServiceContext } from '../service'
import { juliaInstaller } from './juliaup'
import { userEnvironment } from './login-shell'
import { outlineOf, type Outliner } from './outline'

export function createJuliaService({ app, folder }: ServiceContext): Service<'julia'> {
  const find = (): Promise<Launch> => planLaunch(app, folder)
  const ask = async (question: string, argument?: string): Promise<string> =>
    app.helpers.ask(await find(), question, argument)
  const outline: Outliner = (text) => outlineOf(text, (source) => ask('outline', source))

  return {
    methods: {
      locate: async () => (await find()).julia,
      installCommand: async () => (await juliaInstaller(await userEnvironment(), homedir())).shown,
      outline,
      fileContext: async ({ path }) => (await import('./file-context')).fileContextOf(path, folder, outline),
      async symbols() {
        const pairs = (await ask('symbols')).matchAll(/([^\n]+)\n([^\n]+)\n/g)
        return [...pairs].map(([, name = '', text = '']) => [name, text])
      },
    },
  }
}
