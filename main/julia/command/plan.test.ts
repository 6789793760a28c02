import { homedir } from 'node:os'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { Notices } from '@main/platform/storage/notices'
import { SettingsStore } from '@main/platform/storage/settings-store'
import { scratch } from '../../../e2e/support/scratch'
import { launchOptions } from './plan'
import { approveProjectSettings, updateProjectSettings } from './project-settings'

async function setUp(user: object, project: object) {
  const home = scratch({ 'settings.json': JSON.stringify({ launch: user }) })
  const folder = scratch({ '.trefoil/settings.json': JSON.stringify({ launch: project }) })
  const notices = new Notices()
  const place = { home, notices, settings: await new SettingsStore(home, notices).load() }
  return { place, folder, options: () => launchOptions(place, folder) }
}

test('the user’s relative paths never point into the folder that is opened', async () => {
  const { options } = await setUp({ depotPath: ['depot'], loadPath: ['@', 'lib'], sysimage: 'sys.so' }, {})
  const { env, flags } = await options()
  expect([env.JULIA_DEPOT_PATH, env.JULIA_LOAD_PATH, flags]).toEqual([
    join(homedir(), 'depot'),
    `@:${join(homedir(), 'lib')}`,
    [`--sysimage=${join(homedir(), 'sys.so')}`],
  ])
})

test('a change to a project’s settings does not approve what was waiting', async () => {
  const { place, folder, options } = await setUp({}, { depotPath: ['depot'] })
  await updateProjectSettings(place, folder, (old) => ({ ...old, threads: '3', flags: ['--inline=no'] }))
  const waiting = await options()
  expect([waiting.flags, waiting.variables]).toEqual([['--threads=3'], {}])

  await approveProjectSettings(place, folder, waiting.project.pending!.token)
  const approved = await options()
  expect([approved.flags, approved.variables]).toEqual([
    ['--threads=3', '--inline=no'],
    { JULIA_DEPOT_PATH: join(folder, 'depot') },
  ])
})

test('a value that a further flag sets comes from where the flags do', async () => {
  const { options } = await setUp({ flags: ['-O3'] }, { optimize: 1 })
  expect((await options()).origins).toMatchObject({ optimize: 'Trefoil’s settings', sysimage: 'default' })
})
