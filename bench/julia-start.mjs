// Starts Julia through a script that notes the time, so that Trefoil's clock and a bare `julia`'s start alike.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import pty from 'node-pty'
import { sha256, TOOLCHAIN } from '../scripts/setup/shell.mjs'
import { env, now, project, scratch } from './support.mjs'

const stamp = join(scratch, 'julia-started')
// Trefoil compiles its bridge for each path, so this one stays the same between runs.
const stampingJulia = join(TOOLCHAIN, `bench-julia-${sha256(process.env.TREFOIL_JULIA).slice(0, 8)}`)
writeFileSync(
  stampingJulia,
  '#!/bin/bash\n[[ " $* " == *" -i "* ]] && echo $EPOCHREALTIME >"$STAMP"\nexec "$REAL_JULIA" "$@"\n',
  { mode: 0o755 },
)

export const juliaEnv = {
  TREFOIL_JULIA: stampingJulia,
  REAL_JULIA: process.env.TREFOIL_JULIA,
  STAMP: stamp,
  LC_NUMERIC: 'C',
}

export const juliaStartedAt = () => 1000 * Number(readFileSync(stamp, 'utf8'))

/** The milliseconds to the prompt of a bare `julia` on a PTY. */
export async function barePrompt() {
  const julia = pty.spawn(stampingJulia, ['-i', `--project=${project}`], { env: { ...env, ...juliaEnv }, cwd: project })
  let output = ''
  await new Promise((resolve) => julia.onData((data) => (output += data).includes('julia>') && resolve()))
  const prompt = now() - juliaStartedAt()
  julia.kill('SIGKILL')
  return prompt
}
