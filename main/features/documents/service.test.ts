import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { liveServices } from '../../../e2e/support/live-julia'
import { descendantsOf, isAlive, juliaWith } from '../../../e2e/support/processes'
import { writeAll } from '../../../e2e/support/registry'
import { environmentWith } from '../../../e2e/support/stand-ins'

// As IJulia does, it detaches the server, and drops its log unless asked.
const IJULIA = `function jupyterlab(; dir, detached = false, verbose = false)
    println("running setenv(jupyter, [PROXY=http://localhost:3128 ])")
    server = detach(\`sh -c 'echo $$ > pid; echo "  http://localhost:8888/lab?token=abc"; exec sleep 600'\`)
    process = run(verbose ? pipeline(server; stdout = stdout) : server; wait = false)
    detached || wait(process)
    return process
end`

test.each(['closed', 'killed'])('Jupyter gives its address, and ends when its job is %s', async (how) => {
  const { call, events, folder, home } = await liveServices()
  writeAll(home, environmentWith('environments/ijulia', { IJulia: IJULIA }))
  const { terminal } = await call('notebooks', 'start', 'IJulia')
  const address = () => (events.at(-1)?.payload as { info?: { url?: string } } | undefined)?.info?.url
  await vi.waitFor(() => expect(address()).toBe('http://localhost:8888/lab?token=abc'), 30_000)
  const server = Number(readFileSync(join(folder, 'pid'), 'utf8'))
  // The job has then begun to watch over it.
  await vi.waitFor(() => expect(descendantsOf(juliaWith(process.pid, 'notebook.jl')!).length).toBe(2), 30_000)
  expect(isAlive(server)).toBe(true)
  if (how === 'closed') await call('terminals', 'close', terminal)
  else process.kill(juliaWith(process.pid, 'notebook.jl')!, 'SIGKILL')
  await vi.waitFor(() => expect(isAlive(server)).toBe(false), 10_000)
})
