#!/usr/bin/env node
import { existsSync } from 'node:fs'
import { ensureElectron, SANDBOX_FLAGS } from '../scripts/setup/electron.mjs'
import { FALLBACK_JULIA, juliaFallbackVariables } from '../scripts/setup/julia.mjs'
import { builtCli } from '../scripts/setup/project.mjs'
import { main, ROOT, runToEnd } from '../scripts/setup/shell.mjs'

main(async () => {
  const args = process.argv.slice(2)
  // npm runs scripts in the checkout, but paths are meant from where the user stands.
  const isNpmStart = process.env.npm_lifecycle_event === 'start' && process.cwd() === ROOT
  const cwd = (isNpmStart && process.env.INIT_CWD) || process.cwd()
  // A command without a window uses the fallback Julia only if it is already unpacked.
  if (existsSync(FALLBACK_JULIA)) process.env.TREFOIL_FALLBACK_JULIA = FALLBACK_JULIA
  const exitCode = await builtCli().runWithoutWindow(args, cwd)
  if (exitCode !== null) return exitCode
  delete process.env.TREFOIL_FALLBACK_JULIA

  const electron = ensureElectron()
  const env = { ...process.env, ...(await juliaFallbackVariables()), ELECTRON_RUN_AS_NODE: undefined }
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    throw new Error('There is no display to open a window on: neither DISPLAY nor WAYLAND_DISPLAY is set.')
  }
  return runToEnd(electron, [...SANDBOX_FLAGS, ROOT, ...args], { cwd, env })
})
