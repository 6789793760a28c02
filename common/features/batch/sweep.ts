// From a sweep's parameters to its runs.
import { formatCount } from '@common/platform/format'
import type { Parameter, RunConfiguration } from './scripts-contract'

export const MAX_SWEEP_RUNS = 10_000

const NUMBER = String.raw`\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,2})?)\s*`
const RANGE = new RegExp(`^${NUMBER}:${NUMBER}(?::${NUMBER})?$`, 'i')

const tooMany = (): Error => new Error(`A sweep can have up to ${formatCount(MAX_SWEEP_RUNS)} runs.`)

function decimalsOf(number: string): number {
  const [, fraction, exponent = '0'] = /^[^.e]*(?:\.(\d*))?(?:e(.+))?$/i.exec(number) ?? []
  return Math.max(fraction === undefined ? 0 : 1, (fraction?.length ?? 0) - Number(exponent))
}

/** Counted in whole steps, so that 0.1:0.1:0.3 ends at 0.3. */
function rangeOf(text: string, parts: string[]): string[] {
  const decimals = Math.max(...parts.map(decimalsOf))
  const [first = 0, step = 1, last = 0] = (parts.length === 3 ? parts : [parts[0], 1, parts[1]]).map((part) =>
    Math.round(Number(part) * 10 ** decimals),
  )
  if (![first, step, last].every(Number.isSafeInteger)) throw new Error(`${text} has too many digits.`)
  const length = Math.floor((last - first) / step) + 1
  if (step === 0 || length < 1) throw new Error(`The range ${text} is empty.`)
  if (length > MAX_SWEEP_RUNS) throw tooMany()
  return Array.from({ length }, (_, index) =>
    ((first + index * step) / 10 ** decimals).toFixed(decimals).replace(/(\.\d+?)0+$/, '$1'),
  )
}

/** Items between commas: plain values, "quoted" ones, and Julia's `first:last` and `first:step:last`. */
export function valuesOf(text: string): string[] {
  if (text.split('"').length % 2 === 0) throw new Error('A " is not closed.')
  const items = (text.replace(/^\s*\[(.*)\]\s*$/, '$1').match(/(?:"[^"]*"|[^,"])+/g) ?? []).map((item) => item.trim())
  return items.filter(Boolean).flatMap((item) => {
    const range = RANGE.exec(item)
    return range ? rangeOf(item, range.slice(1).filter(Boolean)) : item.replace(/^"([^"]*)"$/, '$1')
  })
}

/** Every combination, with the last parameter changing fastest. Throws with what is wrong. */
export function combinationsOf(parameters: Parameter[]): string[][] {
  if (parameters.length === 0) throw new Error('Add a parameter to sweep over.')
  return parameters.reduce<string[][]>(
    (combinations, { name, values: text }, index) => {
      if (!/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name))
        throw new Error(name ? `“${name}” is not a name: use letters, digits and _.` : 'Each parameter needs a name.')
      if (parameters.findIndex((other) => other.name === name) < index) throw new Error(`${name} is listed twice.`)
      const values = valuesOf(text)
      if (values.length === 0) throw new Error(`${name} has no values.`)
      if (combinations.length * values.length > MAX_SWEEP_RUNS) throw tooMany()
      return combinations.flatMap((earlier) => values.map((value) => [...earlier, value]))
    },
    [[]],
  )
}

/** `{name}` in an argument or a variable stands for that parameter. An argument that is named nowhere comes last. */
export function withValues(configuration: RunConfiguration, values: string[]): RunConfiguration {
  const given = configuration.parameters.map((parameter, index) => ({ ...parameter, value: values[index] ?? '' }))
  const fill = (text: string): string =>
    text.replace(/\{([^{}]+)\}/g, (whole, named) => given.find(({ name }) => name === named)?.value ?? whole)
  const { args, variables } = configuration
  const appended = given.filter(({ name, as }) => as === 'argument' && !args.some((arg) => arg.includes(`{${name}}`)))
  return {
    ...configuration,
    args: [...args.map(fill), ...appended.map(({ value }) => value)],
    variables: Object.fromEntries([
      ...Object.entries(variables).map(([name, value]): [string, string] => [name, fill(value)]),
      ...given.filter(({ as }) => as === 'variable').map(({ name, value }): [string, string] => [name, value]),
    ]),
  }
}
