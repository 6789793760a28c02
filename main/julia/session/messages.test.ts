import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { at, liveJulia } from '../../../e2e/support/live-julia'
import { scratch } from '../../../e2e/support/scratch'

/** A REPL whose bridge has drifted from the declarations. Each edit is a file, a text in it, and what replaces that. */
function driftedJulia(...edits: [string, string, string][]) {
  const resources = scratch()
  cpSync('bridge/src', join(resources, 'bridge', 'src'), { recursive: true })
  for (const [file, text, replacement] of edits) {
    const path = join(resources, 'bridge', 'src', 'features', file)
    expect(readFileSync(path, 'utf8')).toContain(text)
    writeFileSync(path, readFileSync(path, 'utf8').replace(text, replacement))
  }
  return liveJulia(resources, false)
}

test('a question, an answer or a report that breaks its declaration is refused by name, and the REPL goes on', async () => {
  const julia = await driftedJulia(
    ['inspecting/views/variables.jl', '"total" => total', '"total" => "all"'],
    ['inspecting/views/variables.jl', 'function modules()', 'function modules(depth::Int)'],
    ['inspecting/views/reflection.jl', '"id" => id, ', ''],
  )
  await expect(julia.ask('variables', { place: at(), skip: 0, count: 1 })).rejects.toThrow(
    'In the answer to “variables” from Julia, the field “total” is not of type number.',
  )
  await expect(julia.ask('modules')).rejects.toThrow(
    'In the message “modules” from Trefoil, the field “depth” is missing.',
  )
  await expect(julia.run('isodd(3)', 'which')).rejects.toThrow(
    'In the report of “look_up_block” from Julia, the field “id” is missing.',
  )
  await expect(julia.run('1', 'constructor')).rejects.toThrow('There is no tool “constructor”.')
  expect(await julia.run('6 * 7')).toMatchObject({ text: '42' })
})
