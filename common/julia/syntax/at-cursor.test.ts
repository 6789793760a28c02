import { expect, test } from 'vitest'
import { callAt, nameAt } from './at-cursor'

const split = (marked: string) => [marked.replace('▮', ''), marked.indexOf('▮')] as const

test.each([
  ['y = Base.Math.si▮n(x)', 'Base.Math.sin'],
  ['y = Base.Ma▮th.sin(x)', 'Base.Math'],
  ['push!▮(v, 1)', 'push!'],
  ['Base.@ti▮me f()', 'Base.@time'],
  ['a ▮÷ b', '÷'],
  ['whi▮le true', 'while'],
  ['"si▮n" # sin', null],
])('the name in %s', (marked, name) => expect(nameAt(...split(marked))).toBe(name))

test.each([
  ['y = f(g(1), ▮2)', 'f(g(1), 2)'],
  ['y = f(▮g(1), 2)', 'g(1)'],
  ['y = f(g(1)▮, 2)', 'f(g(1), 2)'],
  ['y = M.f((1 + ▮2) * 3)', 'M.f((1 + 2) * 3)'],
  ['f(1)▮', 'f(1)'],
  ['▮f(")",\n  2)', 'f(")",\n  2)'],
  ['sin.(▮v)', 'sin.(v)'],
  ['Vec▮tor{Int}(undef, 2)', 'Vector{Int}(undef, 2)'],
  ['rows[1][▮2]', 'rows[1][2]'],
  ['a +▮ b', null],
])('the call in %s', (marked, call) => {
  const [text, offset] = split(marked)
  const span = callAt(text, offset)
  expect(span && text.slice(span.start, span.end)).toBe(call)
})
