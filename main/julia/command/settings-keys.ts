// Reads a project's settings a key at a time, so that a wrong one costs only itself.
import { launchSettings, type LaunchSettings } from '@common/julia/contract/start-settings'
import { isTable, tableOf, type Table } from '../project/toml-file'

const TEXTS = 'a list of strings'
const EXPECTED: Record<keyof LaunchSettings, string> = {
  julia: 'a path or a channel, such as "+lts"',
  startupFile: 'true or false',
  projectOnly: 'true or false',
  threads: 'a number above 0, "auto" or a pair such as "4,1"',
  optimize: 'a number from 0 to 3',
  flags: TEXTS,
  variables: 'an object of names and values',
  sysimage: 'a path',
  depotPath: `${TEXTS}, or null`,
  loadPath: `${TEXTS}, or null`,
  modules: 'a list of names of modules',
}

const isLaunchKey = (key: string): key is keyof LaunchSettings => Object.hasOwn(EXPECTED, key)
const isValid = (key: keyof LaunchSettings, value: unknown): boolean =>
  launchSettings.safeParse({ [key]: value }).success
/** Such as `"threads": 4`, which can mean only one thing. */
const asText = (value: unknown): unknown => (Number.isInteger(value) ? String(value) : value)

export interface UsableSettings {
  launch: LaunchSettings
  ignoredRules: string[]
  /** For each key that is passed over, a clause that names it. */
  faults: string[]
}

export function usableSettings(stored: Table): UsableSettings {
  const faults: string[] = []
  const passOver = (key: string, why: string): [] => (faults.push(`“${key}” ${why}`), [])
  for (const key of Object.keys(stored).filter(isLaunchKey)) passOver(key, 'belongs inside “launch”')
  for (const key of ['launch', 'check']) if (key in stored && !isTable(stored[key])) passOver(key, 'must be an object')

  const variablesIn = (given: Table): Table =>
    Object.fromEntries(
      Object.entries(given).flatMap(([name, value]): [string, unknown][] =>
        isValid('variables', { [name]: asText(value) })
          ? [[name, asText(value)]]
          : passOver(`launch.variables.${name}`, 'must be a string, with no = in its name'),
      ),
    )
  const launch = Object.entries(tableOf(stored.launch)).flatMap(([key, given]): [string, unknown][] => {
    if (!isLaunchKey(key)) return passOver(`launch.${key}`, 'is not a setting')
    const value = key === 'threads' ? asText(given) : key === 'variables' && isTable(given) ? variablesIn(given) : given
    return isValid(key, value) ? [[key, value]] : passOver(`launch.${key}`, `must be ${EXPECTED[key]}`)
  })

  const { ignore = [], ...others } = tableOf(stored.check)
  for (const key of Object.keys(others)) passOver(`check.${key}`, 'is not a setting')
  const listed = [ignore].flat()
  const ignoredRules = listed.filter((rule) => typeof rule === 'string')
  if (ignoredRules.length < listed.length) passOver('check.ignore', 'must hold only the codes of rules, as strings')
  return { launch: launchSettings.parse(Object.fromEntries(launch)), ignoredRules, faults }
}
