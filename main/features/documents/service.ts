import { mkdir } from 'node:fs/promises'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { TrefoilError } from '@common/platform/errors'
import { readEnvironment } from '@main/features/environments'
import { juliaCommand } from '@main/julia/command/julia-command'
import { planLaunch } from '@main/julia/command/plan'
import { nearestProject } from '@main/julia/project/project'
import type { ServiceContext } from '@main/julia/setup/context'
import { currentLayout } from '@main/julia/setup/layout'
import { withScratch } from '@main/platform/files/scratch'
import { plainText } from '@main/platform/processes/plain-text'
import type { Service } from '@main/platform/window/context'
import { terminalsOf, type Terminal } from '@main/platform/window/terminals'
import { NOTEBOOK } from './messages'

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

export function createNotebooksService(context: ServiceContext): Service<'notebooks'> {
  const { app, folder } = context
  const terminals = terminalsOf(context)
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
        const launch = await planLaunch(app, folder)
        const cwd = folder ?? homedir()
        const request = { package: name, environment: found.folder, project: (await nearestProject(cwd)) ?? cwd }
        const terminal = await new Promise<Terminal>((resolve, reject) => {
          // The folder must last until Julia has read its request.
          withScratch('job', async (scratch) => {
            const args = await NOTEBOOK.prepare(app.resources, scratch, request)
            const command = juliaCommand(launch, { project: found.folder, args })
            const opened = await terminals.open({ ...command, cwd, title, show: 'focus' })
            resolve(opened)
            await opened.ended
          }).catch(reject)
        })
        watchForAddress(terminal)
        return { terminal: terminal.info.id }
      },
    },
  }
}
