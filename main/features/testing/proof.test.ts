import { execFileSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../../../e2e/support/scratch'
import { asJuliaCounts, printedCounts, testedProject } from '../../../e2e/support/test-runs'
import { isQuickRun } from '../../../e2e/support/tiers'

const JULIA = process.env.TREFOIL_JULIA!
const LIBRARIES = ['Base64', 'CRC32c', 'UUIDs', 'Unicode', 'Logging', 'Printf', 'DelimitedFiles', 'Markdown', 'Dates']

test.each(isQuickRun ? LIBRARIES.slice(0, 1) : LIBRARIES)(
  'the counts for the tests of %s equal those of a plain Julia',
  async (name) => {
    const folder = scratch()
    const project = await testedProject({}, folder)
    const julia = (code: string) =>
      execFileSync(JULIA, ['--startup-file=no', '--check-bounds=yes', '--color=no', '-e', code], {
        cwd: folder,
        encoding: 'utf8',
        stdio: 'pipe',
      })
    cpSync(join(julia('print(Sys.STDLIB)'), name, 'test'), join(folder, 'test'), { recursive: true })
    const { counts, verdict } = await project.run()
    const plain = julia('import Test; cd("test"); try Test.@testset "all" begin include("runtests.jl") end catch end')
    expect(counts.passed).toBeGreaterThan(0)
    expect(verdict.kind).toMatch(/passed|failed/)
    expect(asJuliaCounts(counts)).toEqual(printedCounts(plain))
    console.log(name, counts)
  },
  600_000,
)
