import { ensureElectron, SANDBOX_FLAGS } from './setup/electron.mjs'
import { juliaFallbackVariables } from './setup/julia.mjs'
import { ensureDependencies } from './setup/project.mjs'
import { binOf, main, ROOT, runToEnd } from './setup/shell.mjs'

main(async () => {
  ensureDependencies()
  const env = { ...process.env, ELECTRON_EXEC_PATH: ensureElectron(), ...(await juliaFallbackVariables()) }
  const args = [binOf('electron-vite'), 'dev', '--watch', '--', ...SANDBOX_FLAGS, ...process.argv.slice(2)]
  return runToEnd(process.execPath, args, { cwd: ROOT, env })
})
