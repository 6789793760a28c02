// e2e/stored holds what earlier releases wrote for a user in /srv/lab, and what they answered when it was read back.
import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'

const WRITTEN_IN = '/srv/lab'
/** The paths after which stored files and folders are named. */
const NAMING = ['Demo', 'Demo/tools', 'Demo/src/model.jl', 'depot/config/startup.jl']

/** Not imported from Trefoil: were that to change, users' files would no longer be found. */
const nameFor = (path: string) => createHash('sha256').update(path).digest('hex').slice(0, 24)

/** Lays a release's files out as if they had been written in `root`. */
export function unpackStored(release: string, root: string) {
  const from = resolve(__dirname, '..', 'stored', release)
  for (const name of readdirSync(from, { recursive: true, encoding: 'utf8' })) {
    if (!statSync(join(from, name)).isFile()) continue
    const renamed = NAMING.reduce(
      (path, named) => path.replace(nameFor(`${WRITTEN_IN}/${named}`), nameFor(join(root, named))),
      name,
    )
    mkdirSync(dirname(join(root, renamed)), { recursive: true })
    writeFileSync(join(root, renamed), readFileSync(join(from, name), 'utf8').replaceAll(WRITTEN_IN, root))
  }
  return JSON.parse(readFileSync(join(root, 'answers.json'), 'utf8'))
}
