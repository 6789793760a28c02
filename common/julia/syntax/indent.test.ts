import { expect, test } from 'vitest'
import { indentationFor } from './indent'

test.each([
  ['function f()', '', 4],
  ['map(xs) do x', '', 4],
  ['x = if a', '', 4],
  ['@testset "a" for k in 1:2', '', 4],
  ['abstract type A end', '', 0],
  ['if a; b end', '', 0],
  ['y = a[begin:end]', '', 0],
  ['ys = [x for x in xs if x > 0]', '', 0],
  ['s = "if"  # for', '', 0],
  ['module M', '', 0],
  ['module M\n    x = 1', '', 4],
  ['for a in b\n    if c\n        d', 'end', 4],
  ['try\n    a', 'catch e', 0],
  ['if a\n    b\nelse', '', 4],
  ['if a\n    b', 'endpoint', 4],
  ['f(', '', 4],
  ['f(a,\n  b,', '', 2],
  ['f(\n    a,', ')', 0],
  ['f(\n    a,\n)', '', 0],
  ['x = a +', '', 4],
  ['x = a +\n    b', '', 0],
  ['function f(a,\n           b)', '', 4],
  ['"""\ntext', '', undefined],
])('after %j, %j is indented by %s', (above, line, width) => {
  expect(indentationFor(above.split('\n'), line, '    ')?.length).toBe(width)
})
