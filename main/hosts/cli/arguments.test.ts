import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../../../e2e/support/scratch'
import { version } from '../../../package.json'
import { parseArguments } from './arguments'

test('folders, files, lines and columns', () => {
  const root = scratch({ 'p/a.jl': '', 'p/odd:12': '', '-x.jl': '' })
  expect(parseArguments(['p', 'p/a.jl:3:4', 'a.jl:5', 'p/odd:12', 'p/new.jl', '--', '-x.jl'], root, 'refuse')).toEqual({
    kind: 'open',
    folders: [join(root, 'p')],
    files: [
      { path: join(root, 'p/a.jl'), line: 3, column: 4 },
      { path: join(root, 'p/a.jl'), line: 5 },
      { path: join(root, 'p/odd:12') },
      { path: join(root, 'p/new.jl') },
      { path: join(root, '-x.jl') },
    ],
  })
})

test.each([
  [['--version'], 0, `${version}\n`],
  [['--help'], 0, 'Usage: trefoil'],
  [['--bogus'], 2, 'Unknown option --bogus'],
  [['no/such/folder'], 2, 'No such file or folder'],
  [['serve', '--port', '70000'], 2, 'from 0 to 65535'],
  [['serve', '--port=0', '--socket=a'], 2, 'not both'],
  [['ssh://-oProxyCommand=x/'], 2, 'is not of the form'],
])('trefoil %s exits with %i', (args, code, text) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['bin/trefoil.mjs', ...args], { encoding: 'utf8' })
  expect([status, code === 0 ? stdout : stderr]).toEqual([code, expect.stringContaining(text)])
})
