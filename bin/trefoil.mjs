#!/usr/bin/env node
import { ensureElectron, SANDBOX_FLAGS } from '../scripts/setup/electron.mjs'
import { fetchedJulia, juliaFallbackVariables } from '../scripts/setup/julia.mjs'
import { builtCli } from '../scripts/setup/project.mjs'
import { main, ROOT, runToEnd, say } from '../scripts/setup/shell.mjs'

main(async () => {
  const args = process.argv.slice(2)
  // npm runs scripts in the checkout, but paths are meant from where the user stands.
  const isNpmStart = process.env.npm_lifecycle_event === 'start' && process.cwd() === ROOT
  const cwd = (isNpmStart && process.env.INIT_CWD) || process.cwd()
  // A command that only reports downloads no Julia, and uses one that is already there.
  if (args[0] === 'serve' && !args.includes('--help')) Object.assign(process.env, await juliaFallbackVariables())
  else if (fetchedJulia()) process.env.TREFOIL_FALLBACK_JULIA = fetchedJulia()
  const exitCode = await builtCli().runWithoutWindow(args, cwd)
  if (exitCode !== null) return exitCode
  delete process.env.TREFOIL_FALLBACK_JULIA

  Object.assign(process.env, await juliaFallbackVariables())
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    say('there is no display to open a window on, so Trefoil is served to a browser, as by “trefoil serve”.')
    return builtCli().serveInstead(args, cwd)
  }
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  // Without `--`, Electron on Windows takes `a.jl:12` for a URL, and refuses what follows.
  const places = ['--', ...args.filter((_, index) => index !== args.indexOf('--'))]
  return runToEnd(ensureElectron(), [...SANDBOX_FLAGS, ROOT, ...places], { cwd, env })
})
