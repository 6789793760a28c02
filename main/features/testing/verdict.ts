// What a run comes to. It is Passed only where nothing speaks against that.
import type { Verdict } from '@common/features/testing/model'
import type { Ending } from '@common/platform/contract/terminals'
import { counted } from '@common/platform/format'
import type { EventReader } from './events'
import type { Plan } from './plan'

type Finding = Omit<Verdict, 'seconds'>

const MAX_NAMED = 3

const doubting = (doubt: Verdict['doubt'], reason: string): Finding => ({ kind: 'unfinished', doubt, reason })

function earlyEnd(hasBegun: boolean, { exitCode, summary }: Ending, fromPkg: string): string {
  if (!hasBegun) return `The tests could not start. ${fromPkg || `${summary}.`}`
  // Pkg says how the process ended, unless that was with code 1.
  const how =
    exitCode === 0 ? 'exit() was called' : fromPkg ? /\((.+)\)\s*$/.exec(fromPkg)?.[1] : summary.replace(/^E/, 'e')
  return `Julia ended before the tests did${how ? `: ${how}` : ''}.`
}

function findingOf(reader: EventReader, { wanted }: Plan, ending: Ending, fromPkg: string): Finding {
  const { outcome, counts, kept } = reader
  if (ending.stopped) return { kind: 'cancelled', reason: 'The run was stopped.' }
  if (reader.isDamaged) return doubting('unreadable', 'Part of the results could not be read. See the output.')
  if (outcome === 'failed') return { kind: 'failed' }
  if (!outcome) return { kind: 'unfinished', reason: earlyEnd(reader.hasBegun, ending, fromPkg) }
  if (counts.failed + counts.errored > 0)
    return {
      kind: 'failed',
      note: 'Julia’s own summary overlooks these failures, as they were in a task or in a set of another type.',
    }
  if (ending.exitCode !== 0) return { kind: 'failed', note: 'No test failed, but Julia then exited with an error.' }
  if (kept.isInDoubt) return doubting('unreadable', 'Trefoil cannot tell whether Pkg.test would pass.')
  const isEmpty = counts.passed + counts.broken === 0
  const missed = wanted.filter((node) => !reader.hasReached(node)).map(({ name }) => `“${name}”`)
  if (missed.length > 0 && kept.count === 0) {
    const names = missed.slice(0, MAX_NAMED).join(', ') + (missed.length > MAX_NAMED ? ' and others' : '')
    const reason = `${names} did not run. A condition in the tests may lead past ${missed.length > 1 ? 'them' : 'it'}.`
    return doubting(isEmpty ? 'empty' : 'unreached', reason)
  }
  if (kept.count > 0 && (isEmpty || missed.length > 0)) return doubting('unreadable', 'Julia gave no result.')
  if (isEmpty)
    return doubting(
      'empty',
      counts.skipped > 0 ? 'Every test was skipped.' : 'Nothing failed, but no test was seen to run.',
    )
  return { kind: 'passed' }
}

export function verdictOf(reader: EventReader, plan: Plan, ending: Ending, fromPkg: string): Verdict {
  const finding = findingOf(reader, plan, ending, fromPkg)
  const { count } = reader.kept
  const kept = count > 0 && `${counted(count, 'test')} failed in a set whose type keeps failures to itself.`
  const note = [finding.note, kept, plan.note].filter(Boolean).join(' ')
  return { ...finding, seconds: ending.seconds, ...(note && { note }) }
}
