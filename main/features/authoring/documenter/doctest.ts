// Runs one `jldoctest` block, without Documenter.
import { writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { doctestsIn, fencedIn } from '@common/features/authoring/doctests'
import type { DoctestStep } from '@common/features/authoring/documenter-contract'
import { endsWithSemicolon } from '@common/julia/syntax/blocks'
import { TrefoilError } from '@common/platform/errors'
import { encodeMessage, MessageDecoder } from '@main/julia/bridge/wire'
import type { Job } from '@main/julia/jobs/job'
import { isFile } from '@main/platform/files/entries'
import { readTextFile } from '@main/platform/files/text-file'
import { describeExit } from '@main/platform/processes/terminal-process'
import type { Documented } from './documenter'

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
  const plan = [
    ...(packageName ? [['package', packageName]] : []),
    ...((await isFile(make)) ? [['filters', make], ...(isSource ? [['make', make]] : [])] : []),
    ...[...settings].map(({ body }) => ['settings', body]),
    ...earlier.flatMap(({ options, steps }) => [
      ['settings', `(; ${options})`],
      ...steps.map(({ code }) => ['earlier', code]),
    ]),
    ['settings', `(; ${block.options})`],
    ...block.steps.map(({ code, expected }) => ['step', code, expected, endsWithSemicolon(code) ? 'silent' : 'shown']),
  ]
  await writeFile(join(job.scratch, 'plan'), Buffer.concat(plan.map(encodeMessage)))
  const { exit, report } = await job.julia({
    script: 'features/authoring/doctest.jl',
    args: [join(job.scratch, 'plan')],
    cwd: dirname(path),
    loadPath: [root, folder, ''],
  })

  const messages = new MessageDecoder().push(report)
  const failure = messages.find(([kind]) => kind === 'failure')?.[1]
  if (failure) throw new TrefoilError('failed', `The doctest could not be set up: ${failure}`)
  return block.steps.map((step, index) => {
    const [, actual = describeExit(exit), passed] = messages[index] ?? []
    return { ...step, actual, passed: passed === 'true' }
  })
}
