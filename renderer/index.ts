// The page's small first script. It reads what the first screen shows while the large one is still arriving.
import './workbench/styles'
import { api } from './api'
import { readFirstScreen } from './first-screen'
import { logUncaughtErrors } from './workbench/log'

async function boot(): Promise<void> {
  const link = await api.remote.link()
  // With nothing left to wait for, the first screen is built in the task that evaluates its code.
  // Chromium's code cache, which is made in the next task, then holds every function that a launch runs.
  const screen = link ? undefined : await readFirstScreen()
  await (await import('./start')).start(link, screen)
}

logUncaughtErrors()
void boot()
