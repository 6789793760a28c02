// The program that runs on an SSH host. With no argument it relays one SSH session's input and
// output; with `serve` it is the server, which outlives that session.
import { runDaemon } from './daemon'
import { relay } from './relay'

if (process.argv[2] === 'serve') void runDaemon().then(() => process.exit())
else void relay()
