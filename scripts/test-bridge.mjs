// Runs bridge/test on TREFOIL_JULIA, with a home and a depot of its own. It is the `julia` stage of scripts/test.mjs.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { main, ROOT, runToEnd } from './setup/shell.mjs'

main(async () => {
  const home = mkdtempSync(join(tmpdir(), 'trefoil-bridge-'))
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('JULIA_'))),
    HOME: home,
    USERPROFILE: home,
    // The empty entry adds Julia's own depots, which hold its compiled standard library.
    JULIA_DEPOT_PATH: join(home, 'depot') + delimiter,
  }
  // Nearly all of the time goes on compiling code that runs once.
  const args = ['--startup-file=no', '-O0', join(ROOT, 'bridge', 'test', 'runtests.jl'), ...process.argv.slice(2)]
  try {
    return await runToEnd(process.env.TREFOIL_JULIA ?? 'julia', args, { env })
  } finally {
    rmSync(home, { recursive: true, force: true })
  }
})
