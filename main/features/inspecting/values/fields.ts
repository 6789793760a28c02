// How places and table arrangements are written for bridge/src/views.
import type { Area, Arrangement } from '@common/features/inspecting/contract'
import type { ValuePath } from '@common/features/inspecting/model'

export const placeField = ({ module, steps }: ValuePath): string => [module, ...steps].join('\0')

export function tableFields({ place, arrangement }: { place: ValuePath; arrangement: Arrangement }): string[] {
  const { filters, sort } = arrangement
  const rules = filters.map(
    ({ column, operator, operand, quoted }) => `${column + 1} ${operator}${quoted ? '"' : ''} ${operand}`,
  )
  // Last, so that only the rows that are kept get sorted.
  if (sort) rules.push(`${sort.column + 1} sort ${sort.descending ? 'descending' : 'ascending'}`)
  return [placeField(place), rules.join('\n')]
}

export const areaFields = ({ top, height, left, width }: Area): number[] => [top, height, left, width]
