// Time It and the profile of allocations repeat no change unasked.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { since } from '../../../e2e/support/julia-version'
import { liveJulia } from '../../../e2e/support/live-julia'

const SLOW = { timeout: 240_000 }

async function laboratory() {
  const julia = await liveJulia()
  await julia.run(`mutable struct Tank; level::Int; end
    results, grid, tank, ages, count_ = Int[], zeros(3), Tank(0), Dict(1 => [1]), 0
    record() = push!(results, 1)
    age() = ages[1][1] += 1
    tally() = global count_ += 1
    log_line() = open(io -> println(io, "line"), "log.txt", "a")
    step() = log_line()
    module Model; const CACHE = Int[]; solve() = push!(CACHE, 1); end
    function squares(n); found = Int[]; for k in 1:n push!(found, k^2) end; found; end
    touch("log.txt");`)
  return julia
}

test('code that is seen to change things does not run, and other code stops after its first change', SLOW, async () => {
  const julia = await laboratory()
  for (const [code, change] of [
    ['push!(results, 1)', 'calls push! on results'],
    ['filter!(isodd, $results)', 'calls filter! on results'],
    ['for k in 1:3; Base.fill!(@view(grid[1:2]), k); end', 'calls fill! on grid'],
    ['grid .+= 1', 'writes into grid'],
    ['a, grid[1] = 1, 2', 'writes into grid'],
    ['tank.level += 1', 'writes into tank'],
    ['global count_ += 1', 'sets the global count_'],
    ['rm("log.txt")', 'calls rm'],
    ['step()', 'calls step, which may call open'],
  ])
    expect.soft((await julia.run(code, 'time')).report).toEqual({ tool: 'held', change, hasRun: false, first: null })
  expect(await julia.run('(length(results), sum(grid), tank.level, count_)')).toMatchObject({ text: '(0, 0.0, 0, 0)' })
  expect(readFileSync(join(julia.folder, 'log.txt'), 'utf8')).toBe('')

  for (const [code, name] of [
    ['record()', 'results'],
    ['alias = results; push!(alias, 1)', 'results'],
    ['age()', 'ages'],
    ['tally()', 'count_'],
    ['Model.solve()', 'CACHE'],
  ])
    expect.soft((await julia.run(code, 'time')).report).toMatchObject({ change: `changed ${name}`, hasRun: true })
  expect(await julia.run('(length(results), ages[1], count_)')).toMatchObject({ text: '(2, [2], 1)' })

  for (const code of ['squares(10)', 'own = Int[]; push!(own, 1); own[1] = 2', 'sort!(copy(grid))', 'sum(grid .+ 1)'])
    expect.soft((await julia.run(code, 'time')).report.later?.calls, code).toBeGreaterThan(1)
})

test.each(since('1.10') ? ['time', 'allocations'] : ['time'])(
  'an answer holds for one run of %s',
  SLOW,
  async (tool) => {
    const julia = await laboratory()
    const answered = async (calls: string, code = 'push!(results, 1)') => {
      await julia.run('push!(results, 1)', tool)
      await julia.ask('permit', { calls }, 'repl')
      return (await julia.run(code, tool)).report
    }
    const count = async () => Number((await julia.run('length(results)')).text)
    expect([(await answered('once')).tool, await count()]).toEqual([tool, 1])
    expect([(await julia.run('push!(results, 1)', tool)).report.tool, await count()]).toEqual(['held', 1])
    expect([(await answered('repeat', 'empty!(results)')).tool, await count()]).toEqual(['held', 1])
    const { later } = await answered('repeat')
    expect(await count()).toBeGreaterThanOrEqual(2 + (later?.calls ?? 1))
  },
)
