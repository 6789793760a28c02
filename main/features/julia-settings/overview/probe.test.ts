import { expect, test } from 'vitest'
import type { StartupStep } from '@common/features/julia-settings/contract'
import { liveServices } from '../../../../e2e/support/live-julia'
import { writeAll } from '../../../../e2e/support/registry'

const STARTUP = `atreplinit() do _
    try
        @eval using Revise
    catch problem
        @warn "startup.jl could not load Revise" problem
    end
end
try
    using Dates
    using Silent
catch
end
limit = try parse(Int, "x") catch; 3 end
include("more.jl")
@error "no licence"
atreplinit() do repl
    @async begin
        sleep(0.1)
        @eval using Late
    end
end
atreplinit() do _
    ENV["LIMIT"] = string(limit)
end
if true
    try error("logged") catch e; @warn "went wrong" exception = (e, catch_backtrace()) end
end
`

test('a test of start-up tells of the failures that start-up gets past, each under what it does', async () => {
  const { call, home } = await liveServices()
  writeAll(home, { 'config/startup.jl': STARTUP, 'config/more.jl': 'try; import Deeper; catch; end\n' })
  const { steps, variables } = await call('juliaSettings', 'testStartup', {})
  const rows = (steps as StartupStep[])
    .filter(({ file }) => file.startsWith(home))
    .sort((a, b) => a.line - b.line)
    .map(({ code, error, caught }) => [
      code.slice(0, 20),
      error ?? caught?.match(/Package \w+ not found|^[a-z ]+$/g)?.join() ?? caught,
    ])
  expect(rows).toEqual([
    ['using Revise', 'Package Revise not found'],
    ['using Dates, Silent', 'Package Silent not found'],
    ['limit = try parse(In', null],
    ['include("more.jl")', 'Package Deeper not found'],
    ['@error "no licence"', 'no licence'],
    ['using Late', 'Package Late not found'],
    ['ENV["LIMIT"] = strin', null],
    ['try error("logged") ', 'logged'],
  ])
  expect(variables.LIMIT).toBe('3')
}, 180_000)
