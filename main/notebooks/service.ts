import { mkdir } from 'node:fs/promises'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { TrefoilError } from '@common/errors'
import { readEnvironment } from '../environments/read'
import { currentLayout } from '../julia/layout'
import { nearestProject } from '../julia/project'
import { plainJulia, planLaunch } from '../launch/plan'
import type { Service, ServiceContext } from '../service'
import type { Terminal, Terminals } from '../terminals/terminals'
import { plainText } from '../repl/plain-text'

const TITLES = { Pluto: 'Pluto', IJulia: 'Jupyter' }

function watchForAddress(terminal: Terminal): void {
  let recent = ''
  const listener = terminal.process.pty.onData((data) => {
    recent = (recent + data).slice(-4000)
    // IJulia first prints Jupyter's command, with any address that a variable holds.
    const url = /(?<=\s)http:\/\/(?:localhost|127\.0\.0\.1):\d+\S*(?=\s)/.exec(plainText(recent))?.[0]
    if (!url) return
    listener.dispose()
    terminal.update({ url })
  })
}

export function createNotebooksService({ app, folder }: ServiceContext, terminals: Terminals): Service<'notebooks'> {
  return {
    methods: {
      async start(name) {
        const title = TITLES[name]
        const running = terminals.all.find(({ info }) => info.title === title && !info.ending)
        if (running) return { terminal: running.info.id }

        const layout = await currentLayout(app, folder)
        const candidates = layout.depots.map((depot) => join(depot, 'environments', name.toLowerCase()))
        const environments = await Promise.all(
          candidates.map((each) => readEnvironment(each, layout, { withHealth: false })),
        )
        const found = environments.find(({ packages }) =>
          packages.some((each) => each.name === name && each.direct && each.installed),
        )
        if (!found) {
          if (!candidates[0])
            throw new TrefoilError('failed', `JULIA_DEPOT_PATH is empty, so there is no depot to hold ${name}.`)
          await mkdir(candidates[0], { recursive: true })
          return { missing: candidates[0] }
        }
        const julia = plainJulia(await planLaunch(app, folder))
        const cwd = folder ?? homedir()
        const job = [
          join(app.resources, 'bridge', 'jobs', 'notebook.jl'),
          name,
          found.folder,
          (await nearestProject(cwd)) ?? cwd,
        ]
        const terminal = await terminals.open({
          ...julia,
          args: [...julia.args, `--project=${found.folder}`, ...job],
          cwd,
          title,
          show: 'focus',
        })
        watchForAddress(terminal)
        return { terminal: terminal.info.id }
      },
    },
  }
}
