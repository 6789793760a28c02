import { version } from '../../../package.json'
import type { Invocation } from './arguments'

const USAGE = `Usage: trefoil [folder] [file[:line[:column]]]...
       trefoil env [folder] [--json] [--julia-version X.Y.Z]
       trefoil doctor [folder] [--json] [--jll]
       trefoil check [paths]... [--json]
       trefoil serve [folder] [--port N | --socket PATH]

Opens a Julia project and its files. The last file gets the focus.
A folder on another machine is written ssh://host/folder.
“env” prints an environment's status and health, and exits with 1 if it has errors.
“doctor” does the same for Julia's set-up, for bug reports; --jll lists JLL packages too.
“check” does the same for the Julia code in files and folders.
“serve” prints an address at which a browser gets the same interface; --port 0 picks a free port.

Options:
  -h, --help      Show this help
  -v, --version   Show the version

Variables:
  TREFOIL_JULIA     The Julia executable, ahead of all discovery
  TREFOIL_HOME      The folder for all of Trefoil's settings and state
  TREFOIL_OFFLINE   If 1, set-up skips the downloads that need the open internet
`

/** Prints the answer to a call that needs no window, and returns the exit code. */
export async function answer(invocation: Exclude<Invocation, { kind: 'open' }>, resources: string): Promise<number> {
  if (invocation.kind === 'env') return (await import('./env')).reportEnvironment(invocation, resources)
  if (invocation.kind === 'doctor') return (await import('./doctor')).runDoctor(invocation, resources)
  if (invocation.kind === 'check') return (await import('./check')).runCheck(invocation, resources)
  if (invocation.kind === 'serve') return (await import('./serve')).serve(invocation, resources)
  if (invocation.kind === 'wrong') {
    process.stderr.write(`trefoil: ${invocation.message}\nTry “trefoil --help”.\n`)
    return 2
  }
  process.stdout.write(invocation.kind === 'help' ? USAGE : `${version}\n`)
  return 0
}
