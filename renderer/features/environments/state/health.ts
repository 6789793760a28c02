import type { Environment } from '@common/features/environments/model'
import type { Tone } from '@renderer/ui/tone'

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

/** Hints do not count as problems. */
export function healthOf({ problems }: Environment): { tone: Tone; label: string; count: number } {
  const serious = problems.filter(({ severity }) => severity !== 'info')
  const count = serious.length
  return { count, tone: serious[0]?.severity ?? 'good', label: count ? plural(count, 'finding') : 'Healthy' }
}
