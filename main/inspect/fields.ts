// How places and table arrangements are written for bridge/views.
import type { Area, Arrangement } from '@common/contract/inspect'
import type { Place } from '@common/inspect/model'

export const placeField = ({ module, steps }: Place): string => [module, ...steps].join('\0')

export function tableFields({ place, arrangement }: { place: Place; arrangement: Arrangement }): string[] {
  const { filters, sort } = arrangement
  const rules = filters.map(
    ({ column, operator, operand, quoted }) => `${column + 1} ${operator}${quoted ? '"' : ''} ${operand}`,
  )
  // Last, so that only the rows that are kept get sorted.
  if (sort) rules.push(`${sort.column + 1} sort ${sort.descending ? 'descending' : 'ascending'}`)
  return [placeField(place), rules.join('\n')]
}

export const areaFields = ({ top, height, left, width }: Area): number[] => [top, height, left, width]
