import { writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { everyNode } from '@common/features/testing/rows'
import { since } from '../../../e2e/support/julia-version'
import { liveDebugger } from '../../../e2e/support/live-debugger'
import { uuidOf } from '../../../e2e/support/registry'

const SCRIPT = `atexit(() -> println("hook ran"))
function main_part(word)
    size = length(word) # inner
    size > 0 || error("empty")
    return size
end
total = main_part(ARGS[1]) # top
facts = (total, ARGS, basename(PROGRAM_FILE), ENV["MODE"], basename(pwd()), isinteractive(), Base.JLOptions().depwarn)
println("facts ", facts)
exit(total)
`
const configuration = (word: string) => ({
  ...{ id: 'a', name: 'Fit', script: 'fit.jl', folder: 'data' },
  ...{ args: [word, '--x="$y"'], flags: ['--depwarn=error'], variables: { MODE: 'quick' } },
})

test('a run configuration stops, and otherwise runs as it does in a terminal', { timeout: 240_000 }, async () => {
  const julia = await liveDebugger({ 'fit.jl': SCRIPT, 'data/none': '' })
  // All output is gathered in one text, so the first REPL must have finished drawing itself.
  await julia.run('1')
  await expect.poll(julia.output).toMatch(/^1\s+julia> /m)
  const plain = await julia.call('scripts', 'run', configuration('abc'))
  await julia.breakAt(['top', 'inner'])
  expect(await julia.startProgram('scripts', configuration('abc'))).toMatchObject({ stack: ['top level top'] })
  expect(await julia.go()).toMatchObject({ stack: ['main_part inner', 'top level top'], locals: { word: '"abc"' } })
  expect(await julia.go()).toBe(null)
  expect([plain.exitCode, await julia.outcome()]).toMatchObject([3, { exitCode: 3, stopped: false }])
  const printed = () => julia.output().match(/facts .*\s+hook ran/g)
  await expect.poll(printed).toHaveLength(2)
  expect(printed()[1]).toBe(printed()[0])

  const { id } = julia.info()
  await julia.breakAt([], true)
  expect(await julia.startProgram('scripts', configuration(''))).toMatchObject({
    detail: 'empty',
    locals: { size: '0' },
  })
  expect(julia.info().id).toBe(id)
  await julia.go()
  expect(await julia.outcome()).toMatchObject({ exitCode: 1 })
  expect(julia.output().split('empty').at(-1)).not.toMatch(/bridge|follow/i)
})

test('a script with a BOM, CRLF and an odd path stops like a clean one', { timeout: 240_000 }, async () => {
  const script = 'é $x "a"/fit one.jl'
  const julia = await liveDebugger({ [script]: SCRIPT, 'data/none': '' })
  await julia.breakAt(['inner'])
  writeFileSync(julia.path(script), `\ufeff${SCRIPT.replaceAll('\n', '\r\n')}`)
  const stop = await julia.startProgram('scripts', { ...configuration('ab'), script, flags: [] })
  expect(stop.stack).toEqual(['main_part inner', 'top level top'])
  await julia.go()
  expect(await julia.outcome()).toMatchObject({ exitCode: 2 })
})

test('Run in REPL stops in the script that it includes', async () => {
  const julia = await liveDebugger({ 'fit.jl': SCRIPT.replace('exit(total)', 'total'), 'data/none': '' })
  await julia.breakAt(['inner'])
  const stop = await julia.start(await julia.call('scripts', 'replCode', configuration('ab')))
  expect(stop.stack.slice(0, 2)).toEqual(['main_part inner', 'top level top'])
  await julia.go()
  expect(await julia.outcome()).toMatchObject({ text: '2' })
})

const PACKAGE = {
  'Project.toml': `name = "Fits"
uuid = "${uuidOf('Fits')}"
version = "0.1.0"
[extras]
Test = "8dfed614-e22c-5e08-85e1-65c5234f0b40"
[targets]
test = ["Test"]
`,
  'src/Fits.jl': 'module Fits\nfunction half(n)\n    n ÷ 2 # half\nend\nend\n',
  'test/runtests.jl': `using Fits, Test
@testset "all" begin
    @testset "other" begin
        @test Fits.half(100) == 50
    end
    foreach(include, ["chosen.jl"]) # includes
end # run
`,
  'test/chosen.jl': `@testset "chosen" begin
    n = 9
    @test Fits.half(n) == 5 # check
    @test Base.JLOptions().check_bounds == 1 && !isinteractive()
end
`,
  'test/items.jl': '@testitem "item" begin\n    k = 4\n    @test Fits.half(k) == 2 # item\nend\n',
}

test(
  'a test set stops in its own environment, and its verdict is that of a plain run',
  { timeout: 400_000 },
  async () => {
    const julia = await liveDebugger(PACKAGE)
    const nodes = everyNode(await julia.call('testing', 'discover'))
    const only = (name: string) => ({ ids: [nodes.find((node) => node.name === name)!.id] })
    const verdict = async () => (
      await julia.outcome(),
      julia.events.findLast(({ name }) => name === 'ended')!.payload.verdict
    )
    const counted = () => julia.events.filter(({ name }) => name === 'happened').flatMap(({ payload }) => payload)

    await julia.breakAt(['check', 'half', 'item'])
    expect(await julia.startProgram('testing', only('chosen'))).toMatchObject({ at: 'check', locals: { n: '9' } })
    const inPackage = await julia.go()
    expect(inPackage.stack.slice(0, 2)).toEqual(['half half', 'top level check'])
    expect(inPackage.frames.filter(({ path }) => !path.startsWith(julia.folder))).toEqual([])
    expect(await julia.go()).toBe(null)
    expect(await verdict()).toMatchObject({ kind: 'failed' })
    expect(counted().filter(({ failure }) => failure)).toMatchObject([{ failure: { line: 3 } }])
    expect(julia.output()).not.toContain('tests passed')

    expect(await julia.startProgram('testing', only('item'))).toMatchObject({ at: 'item' })
    await julia.go('abort')
    expect(await verdict()).toMatchObject({ kind: 'cancelled' })
  },
)

test.runIf(since('1.12'))('tests that are a project of a workspace stop too', { timeout: 400_000 }, async () => {
  const julia = await liveDebugger({
    ...PACKAGE,
    'Project.toml': `${PACKAGE['Project.toml'].split('[extras]')[0]}[workspace]\nprojects = ["test"]\n`,
    'test/Project.toml': `[deps]\nFits = "${uuidOf('Fits')}"\nTest = "8dfed614-e22c-5e08-85e1-65c5234f0b40"\n`,
  })
  const nodes = everyNode(await julia.call('testing', 'discover'))
  await julia.breakAt(['half'])
  const ids = [nodes.find(({ name }) => name === 'other')!.id]
  expect(await julia.startProgram('testing', { ids })).toMatchObject({ at: 'half', locals: { n: '100' } })
  await julia.go()
  await julia.outcome()
  expect(julia.events.findLast(({ name }) => name === 'ended')!.payload.verdict).toMatchObject({ kind: 'passed' })
})
