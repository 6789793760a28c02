// @vitest-environment happy-dom
import { expect, test, vi } from 'vitest'
import { livePage } from '../../e2e/support/live-page'
import type { Command } from './commands'

const withCommands = async () => ({ ...(await livePage()), ...(await import('./commands')) })
const command = (id: string, more: Partial<Command> = {}) => ({ id, title: id.toUpperCase(), run: vi.fn(), ...more })

test('a command runs only while it is enabled and registered', async () => {
  const { registerCommands, runCommand, allCommands } = await withCommands()
  let isEnabled = false
  const save = command('save', { enabled: () => isEnabled })
  const dispose = registerCommands(save)
  runCommand('save')
  expect(save.run).not.toHaveBeenCalled()
  isEnabled = true
  runCommand('save')
  dispose()
  runCommand('save')
  expect(save.run).toHaveBeenCalledOnce()
  expect(allCommands()).toEqual([])
})

test('disposing a command leaves the one that has taken its id', async () => {
  const { registerCommands, allCommands } = await withCommands()
  const dispose = registerCommands(command('save'), command('open'))
  const later = command('save', { title: 'Later' })
  registerCommands(later)
  dispose()
  expect(allCommands()).toEqual([later])
})

test.each([
  ['rejects', () => Promise.reject(new Error('No room.')), 'No room.'],
  ['throws through a fault of its own', () => JSON.parse('{'), 'Something went wrong inside Trefoil.'],
])('a command that %s gives a notice', async (_, run, message) => {
  const { registerCommands, runCommand, notices } = await withCommands()
  registerCommands(command('fail', { run }))
  runCommand('fail')
  await expect.poll(notices).toEqual([expect.stringContaining(message)])
})

test('the user’s keys replace the usual ones, except those that a control acts on', async () => {
  const { registerCommands, shortcutOf, byTheControl, updateSettings } = await withCommands()
  const keys = ['Mod+A', 'F1']
  registerCommands(...['usual', 'changed', 'cleared'].map((id) => command(id, { keys })))
  registerCommands(command('fixed', { keys, keysWhen: byTheControl }))
  await updateSettings({ keys: { changed: ['F2'], cleared: [], fixed: ['F3'], unknown: ['F4'] } })
  const shown = ['usual', 'changed', 'cleared', 'fixed', 'unknown'].map(shortcutOf)
  expect(shown).toEqual(['Mod+A', 'F2', undefined, 'Mod+A', undefined])
})

test('a menu has the enabled commands, with lines only between groups that have some', async () => {
  const { registerCommands, menuEntriesFor } = await withCommands()
  const cut = command('cut', { keys: ['Mod+X'] })
  registerCommands(cut, command('paste'), command('off', { enabled: () => false }))
  const entries = menuEntriesFor([['off'], ['cut', 'unknown'], [], ['off', 'paste'], ['unknown']])
  expect(entries).toMatchObject([{ label: 'CUT', shortcut: 'Mod+X' }, 'separator', { label: 'PASTE' }])
  for (const entry of entries) if (entry !== 'separator') entry.run()
  expect(cut.run).toHaveBeenCalledOnce()
})
