import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../../../e2e/support/scratch'
import { resolveSourcePath } from './source-paths'

test('printed paths resolve to Base, the standard library or the working folder', async () => {
  const root = scratch({ 'base/error.jl': '', 'work/error.jl': '', 'stdlib/Test/src/Test.jl': '' })
  const roots = { base: join(root, 'base'), stdlib: join(root, 'stdlib'), working: join(root, 'work') }
  const printed = ['./error.jl', 'error.jl', '/cache/build/usr/share/julia/stdlib/v1.10/Test/src/Test.jl', 'REPL[1]']
  const found = await Promise.all(printed.map((path) => resolveSourcePath(path, roots)))
  expect(found).toEqual([
    join(root, 'base/error.jl'),
    join(root, 'work/error.jl'),
    join(root, 'stdlib/Test/src/Test.jl'),
    null,
  ])
})
