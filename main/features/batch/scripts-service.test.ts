import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { combinationsOf, valuesOf } from '@common/features/batch/sweep'
import { joinWords, splitWords } from '@common/platform/words'
import { liveJulia, liveServices } from '../../../e2e/support/live-julia'
import { writeAll } from '../../../e2e/support/registry'

test('any words survive being written on a line', () => {
  const word = fc.string({ unit: fc.constantFrom(...`a "'\\$é`) })
  fc.assert(fc.property(fc.array(word), (words) => void expect(splitWords(joinWords(words))).toEqual(words)))
  expect(() => splitWords('a "b')).toThrow('not closed')
})

test('lists and ranges give the values that Julia would', () => {
  expect(valuesOf('[1:3, 10:-5:0, "a, b", x]')).toEqual(['1', '2', '3', '10', '5', '0', 'a, b', 'x'])
  expect(valuesOf('0.1:0.1:0.3, 0:0.25:1, 1e-3:1e-3:2e-3')).toEqual(
    '0.1 0.2 0.3 0.0 0.25 0.5 0.75 1.0 0.001 0.002'.split(' '),
  )
  expect(() => valuesOf('3:1')).toThrow('empty')
  expect(() => valuesOf('1:1000000000')).toThrow('10,000 runs')
  expect(() => combinationsOf(['a', 'b'].map((name) => ({ name, as: 'argument', values: '1:101' })))).toThrow(
    '10,000 runs',
  )
})

test('a sweep runs each combination, keeps its results over a restart, and retries only what failed', async () => {
  const first = await liveServices()
  const { folder, home } = first
  writeAll(folder, { 's.jl': 'ENV["K"] == "=b" && !isfile("mended") && error("no")\nprint(ARGS[1], ENV["K"])\n' })
  const parameters = [
    { name: 'n', as: 'argument', values: '1:2' },
    { name: 'K', as: 'variable', values: 'a, =b' },
  ]
  const configuration = { id: 'x', name: 's', script: 's.jl', args: ['-n{n}'], flags: ['--compile=min'], parameters }
  const finished = (live: typeof first) =>
    vi.waitFor(async () => {
      const { runs } = await live.call('scripts', 'sweep', 'x')
      expect(runs.filter(({ state }: { state: string }) => /waiting|running/.test(state))).toEqual([])
      return structuredClone(runs)
    }, 50_000)
  await first.call('scripts', 'save', { ...configuration, withProject: true })
  await first.call('scripts', 'startSweep', configuration)
  const runs = await finished(first)
  expect(runs).toMatchObject([
    { values: ['1', 'a'], state: 'succeeded', line: '-n1a' },
    { state: 'failed', exitCode: 1, line: 'ERROR: LoadError: no' },
    { state: 'succeeded' },
    { state: 'failed' },
  ])
  await expect(first.call('scripts', 'startSweep', { ...configuration, script: 'gone.jl' })).rejects.toThrow(
    /no script|still running/,
  )
  await first.dispose()

  const second = await liveServices({ folder, home })
  expect((await second.call('scripts', 'list')).configurations).toMatchObject([{ ...configuration, withProject: true }])
  expect(await finished(second)).toEqual(runs)
  writeAll(folder, { mended: '' })
  await second.call('scripts', 'retrySweep', 'x')
  expect(await finished(second)).toMatchObject([runs[0], { state: 'succeeded' }, runs[2], { state: 'succeeded' }])
  await second.call('scripts', 'exportSweep', { id: 'x', path: join(home, 'out.csv') })
  expect(readFileSync(join(home, 'out.csv'), 'utf8')).toMatch(
    /^n,K,state,exit_code,seconds,output\r\n1,a,succeeded,0,[\d.]+,'-n1a\r\n1,'=b,/,
  )
})

test('in the REPL a script gets its arguments, variables and folder, and all are put back after an error', async () => {
  const julia = await liveJulia()
  writeAll(julia.folder, {
    'a $b/s.jl': 'seen = (copy(ARGS), ENV["K"], basename(pwd()), PROGRAM_FILE == @__FILE__)\nerror("stop")\n',
  })
  const configuration = {
    id: 'x',
    name: 's',
    script: 'a $b/s.jl',
    folder: 'a $b',
    args: ['$(exit())', '"'],
    variables: { K: 'v' },
  }
  expect(await julia.run(await julia.call('scripts', 'replCode', configuration))).toMatchObject({
    kind: 'error',
    message: 'stop',
  })
  expect(await julia.run('seen')).toMatchObject({ text: String.raw`(["\$(exit())", "\""], "v", "a \$b", true)` })
  expect(await julia.run('(ARGS, haskey(ENV, "K"), isdir("a \\$b"), PROGRAM_FILE)')).toMatchObject({
    text: '(String[], false, true, "")',
  })
})
