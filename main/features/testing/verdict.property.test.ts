// Generated suites, run by Trefoil and by a plain Pkg.test.
import '../../../e2e/support/seed'
import { execFile } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { since } from '../../../e2e/support/julia-version'
import { OWN_SET_TYPES } from '../../../e2e/support/own-sets'
import { uuidOf, writeAll } from '../../../e2e/support/registry'
import { asJuliaCounts, printedCounts, testedProject } from '../../../e2e/support/test-runs'
import { isQuickRun } from '../../../e2e/support/tiers'

type Code = fc.Arbitrary<string>

const GOOD = fc.constantFrom(
  ...['@test true', '@test 1 + 1 == 2', '@check true', '@test_throws DomainError sqrt(-1)'],
  ...['@test_broken false', '@test_skip false', 'if false\n@test false\nend', 'for _ in 1:3\n@test true\nend'],
)
const BAD = fc.constantFrom('@test false', '@check 1 == 2', '@test error("in")', 'error("out")', '@test_broken true')

const lines = (...parts: Code[]): Code => fc.tuple(...parts).map((all) => all.join('\n'))
const some = (part: Code, maxLength: number): Code =>
  fc.array(part, { minLength: 1, maxLength }).map((all) => all.join('\n'))
const within = (before: string, body: Code, after = 'end'): Code => body.map((code) => `${before}\n${code}\n${after}`)
const set = (body: Code, type = ''): Code => within(`@testset ${type} "set" begin`, body)

/** A set that may stand anywhere. It holds one test that goes wrong, or none. */
function anySet(isBad: boolean): Code {
  const tests = isBad ? lines(GOOD, BAD, GOOD) : some(GOOD, 3)
  const body = fc.oneof(tests, lines(GOOD, set(tests)))
  return fc.oneof(
    ...['', 'Throws', 'Swallows', 'Forwards', 'Wraps'].map((type) => set(body, type)),
    set(fc.constant(`@test true\n@test ${!isBad}`), 'Counts'),
    within('@wrapped "made" begin', body),
    within('try', set(body), 'catch\nend'),
  )
}

function innerPart(isBad: boolean, hasWorker: boolean): Code {
  const plain = set(isBad ? lines(GOOD, BAD) : GOOD)
  return fc.oneof(
    { arbitrary: anySet(isBad), weight: 4 },
    within('@testset "round $round" for round in 1:2', anySet(isBad)),
    within('if isempty(ARGS)', anySet(isBad)),
    within('wait(@async begin', plain, 'end)'),
    ...(hasWorker ? [{ arbitrary: within('remotecall_fetch(2) do', plain, 'nothing\nend'), weight: 3 }] : []),
  )
}

/** Only the last set can go wrong, since plain Julia stops there. */
const suites = fc.constantFrom(false, false, false, true).chain((hasWorker) => {
  const nested = (isBad: boolean): Code => set(lines(some(innerPart(false, hasWorker), 3), innerPart(isBad, hasWorker)))
  return lines(
    fc.constant(`include("types.jl")${hasWorker ? '\nusing Distributed\naddprocs(1)\n@everywhere using Test' : ''}`),
    some(fc.oneof(anySet(false), nested(false), within('if get(ENV, "GROUP", "") == "slow"', anySet(true))), 3),
    fc.oneof(anySet(true), nested(true), nested(true), nested(false)),
  )
})

const PACKAGE = {
  'Project.toml': `name = "Mixed"\nuuid = "${uuidOf('Mixed')}"\nversion = "0.1.0"\n`,
  'src/Mixed.jl': 'module Mixed\nend\n',
  'test/Project.toml':
    '[deps]\nTest = "8dfed614-e22c-5e08-85e1-65c5234f0b40"\nDistributed = "8ba89e20-285c-5b6f-9357-94700520ee1b"\n',
  'test/types.jl': `${OWN_SET_TYPES}
macro check(condition) esc(:(@test $condition)) end
macro wrapped(name, body) esc(:(@testset $name begin $body end)) end
`,
}

const plainTest = (cwd: string) =>
  new Promise<{ hasPassed: boolean; output: string }>((resolve) => {
    const args = ['--startup-file=no', '--color=no', '--project', '-e', 'using Pkg; Pkg.test()']
    execFile(process.env.TREFOIL_JULIA!, args, { cwd }, (error, stdout, stderr) =>
      resolve({ hasPassed: !error, output: stdout + stderr }),
    )
  })

test('a run’s verdict and counts are those of a plain Pkg.test', async () => {
  const project = await testedProject(PACKAGE)
  await fc.assert(
    fc.asyncProperty(suites, async (code) => {
      writeAll(project.folder, { 'test/runtests.jl': code })
      const plain = await plainTest(project.folder)
      const { verdict, counts } = await project.run()
      const printed = printedCounts(plain.output.replace(/^.*From worker.*\n/gm, ''))
      expect(asJuliaCounts(counts)).toEqual(printed)
      // A failure that Julia prints and then overlooks, as under `try`, is a failure still.
      if (!plain.hasPassed || printed.Fail + printed.Error > 0) expect(verdict.kind).toBe('failed')
      else expect(verdict.kind).toBe(counts.passed + counts.broken > 0 ? 'passed' : 'unfinished')
    }),
    // Newer Julias take several times as long to start.
    { numRuns: isQuickRun || since('1.10') ? 3 : 5, endOnFailure: true },
  )
}, 600_000)
