// Switches servers on and off, and adds, changes and removes the user's own.
import { formatLanguages, parseLanguages } from '@common/features/code-help/languages'
import { isPreset } from '@common/features/code-help/servers'
import type { CustomServer } from '@common/features/code-help/servers-contract'
import { messageOf } from '@common/platform/errors'
import { joinWords, splitWords } from '@common/platform/words'
import { api } from '@renderer/api'
import { startOn } from '@renderer/features/environments'
import { ask, askFields } from '@renderer/workbench/dialogs'
import { updateSettings, useSettings } from '@renderer/workbench/settings'

const chosenBut = (name: string | undefined): string[] =>
  useSettings.getState().languageServers.filter((each) => each !== name)

export const switchServer = (name: string, isOn: boolean): Promise<void> =>
  updateSettings({ languageServers: [...chosenBut(name), ...(isOn ? [name] : [])] })

export async function install(name: string): Promise<void> {
  const addition = await api.languageServers.install(name)
  await switchServer(name, true)
  if (addition) startOn(addition.environment, 'add', [{ name: addition.name }])
}

function parseSettings(text: string): CustomServer['settings'] {
  if (!text) return undefined
  if (!text.startsWith('{')) throw new Error('Write a JSON object, in braces.')
  return JSON.parse(text) as CustomServer['settings']
}

function parseCommand(text: string): string[] {
  const words = splitWords(text)
  if (!words[0]) throw new Error('Begin with the program.')
  return words
}

const problemWith =
  (parse: (text: string) => unknown) =>
  (text: string): string | undefined => {
    try {
      return void parse(text)
    } catch (error) {
      return messageOf(error)
    }
  }

/** A new one is switched on. */
export async function editServer(old?: CustomServer): Promise<void> {
  const { customLanguageServers: all, languageServers: chosen } = useSettings.getState()
  const isTaken = (name: string): boolean =>
    isPreset(name) || (name !== old?.name && all.some((each) => each.name === name))
  const answers = await askFields({
    title: old ? `Change ${old.name}` : 'Add a Language Server',
    message:
      'The command starts a server on its standard input and output, such as “pyright-langserver --stdio”. ' +
      'Languages are separated by commas, and may name their files: “python, fortran .f90 .f95”.',
    confirm: old ? 'Save' : 'Add',
    fields: {
      name: {
        label: 'Name',
        initial: old?.name,
        check: (name) => (isTaken(name) ? 'Another server has this name.' : undefined),
      },
      command: { label: 'Command', initial: old && joinWords(old.command), check: problemWith(parseCommand) },
      languages: {
        label: 'Languages',
        initial: old && formatLanguages(old.languages),
        check: problemWith(parseLanguages),
      },
      settings: {
        label: 'Its settings, as JSON',
        optional: true,
        initial: old?.settings && JSON.stringify(old.settings),
        check: problemWith(parseSettings),
      },
    },
  })
  if (!answers) return
  const { name } = answers
  const server: CustomServer = {
    ...old,
    name,
    command: parseCommand(answers.command),
    languages: parseLanguages(answers.languages),
    settings: parseSettings(answers.settings),
  }
  await updateSettings({
    customLanguageServers: old ? all.map((each) => (each.name === old.name ? server : each)) : [...all, server],
    languageServers: [...chosenBut(old?.name), ...(!old || chosen.includes(old.name) ? [name] : [])],
  })
}

export async function removeServer({ name, command }: CustomServer): Promise<void> {
  const question = { title: `Remove ${name}?`, message: 'Its program stays installed.', code: joinWords(command) }
  if (!(await ask({ ...question, answers: ['Remove'], variant: 'danger' }))) return
  await updateSettings({
    customLanguageServers: useSettings.getState().customLanguageServers.filter((each) => each.name !== name),
    languageServers: chosenBut(name),
  })
}
