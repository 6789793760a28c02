// Runs one `jldoctest` block, without Documenter.
import { dirname, join } from 'node:path'
import { doctestsIn, fencedIn } from '@common/features/authoring/doctests'
import type { DoctestStep } from '@common/features/authoring/documenter-contract'
import { endsWithSemicolon } from '@common/julia/syntax/blocks'
import { TrefoilError } from '@common/platform/errors'
import type { Job } from '@main/julia/jobs/job'
import { isFile } from '@main/platform/files/entries'
import { readTextFile } from '@main/platform/files/text-file'
import { describeExit } from '@main/platform/processes/terminal-process'
import type { Documented } from './documenter'
import { DOCTEST } from './messages'

export async function runDoctest(
  job: Job,
  { root, folder, packageName }: Documented,
  path: string,
  line: number,
): Promise<DoctestStep[]> {
  const { text } = await readTextFile(path)
  const isSource = path.endsWith('.jl')
  const all = doctestsIn(text, isSource ? 'julia' : 'markdown')
  const block = all.find((each) => each.line <= line && line <= each.lastLine)
  if (!block) throw new TrefoilError('not-found', 'There is no jldoctest block at the cursor.')

  // Each `@meta` block replaces the settings that it names.
  const metas = isSource ? [] : [...fencedIn(text)].filter((each) => each.info === '@meta' && each.line < block.line)
  const settings = new Set(
    ['DocTestSetup', 'DocTestFilters'].flatMap((key) => metas.findLast(({ body }) => body.includes(key)) ?? []),
  )
  const earlier = all.filter((each) => each.name && each.name === block.name && each.line < block.line)
  const make = join(folder, 'make.jl')
  const forJulia = ({ options, steps }: typeof block) => ({
    options,
    steps: steps.map(({ code, expected }) => ({ code, expected, is_shown: !endsWithSemicolon(code) })),
  })
  const request = {
    package: packageName || null,
    make: (await isFile(make)) ? make : null,
    is_docstring: isSource,
    metas: [...settings].map(({ body }) => body),
    earlier: earlier.map(forJulia),
    block: forJulia(block),
  }
  const { exit, messages, failure } = await job.julia(DOCTEST, request, {
    cwd: dirname(path),
    loadPath: [root, folder, ''],
  })
  if (failure) throw new TrefoilError('failed', `The doctest could not be set up: ${failure}`)
  const unreached = { actual: describeExit(exit), passed: false }
  return block.steps.map((step, index) => ({ ...step, ...(messages[index]?.fields ?? unreached) }))
}
