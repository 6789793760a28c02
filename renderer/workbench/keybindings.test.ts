// @vitest-environment happy-dom
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { livePage } from '../../e2e/support/live-page'
import type { Command } from './commands'

const keydown = (init: KeyboardEventInit) => new KeyboardEvent('keydown', { bubbles: true, cancelable: true, ...init })
const CTRL_S = { key: 's', code: 'KeyS', ctrlKey: true }
const CMD_S = { key: 's', code: 'KeyS', metaKey: true }

async function keyboardOn(system: 'Linux' | 'Macintosh') {
  vi.spyOn(navigator, 'userAgent', 'get').mockReturnValue(system)
  const page = await livePage()
  const [commands, keybindings] = [await import('./commands'), await import('./keybindings')]
  const listening = vi.spyOn(window, 'addEventListener')
  keybindings.listenForKeys()
  const place = document.body.appendChild(document.createElement('div'))
  place.innerHTML = '<input id="field"><div class="xterm"><input id="terminal"></div>'
  // Every page of this file shares one window.
  onTestFinished(() => {
    for (const listener of listening.mock.calls) window.removeEventListener(...listener)
    vi.restoreAllMocks()
    place.remove()
  })
  const ran: string[] = []
  return {
    ...{ ...page, ...commands, ...keybindings },
    bind: (id: string, more: Partial<Command> = {}) =>
      commands.registerCommands({ id, title: id, keys: ['Mod+S'], run: () => ran.push(id), ...more }),
    /** Says what ran, and whether the focused control got the key. */
    press(init: KeyboardEventInit, focus: 'field' | 'terminal' = 'field') {
      const [event, control, heard] = [keydown(init), document.getElementById(focus)!, vi.fn()]
      control.onkeydown = heard
      control.focus()
      control.dispatchEvent(event)
      return { ran: ran.splice(0), isPassedOn: heard.mock.calls.length > 0, isPrevented: event.defaultPrevented }
    },
  }
}

test.each<[string, 'Linux' | 'Macintosh', KeyboardEventInit, string]>([
  ['Ctrl', 'Linux', CTRL_S, 'Mod+S'],
  ['Cmd', 'Macintosh', CMD_S, 'Mod+S'],
  ['Ctrl', 'Macintosh', CTRL_S, 'Ctrl+S'],
  ['a Cyrillic letter', 'Linux', { ...CTRL_S, key: 'ы' }, 'Mod+S'],
  ['a letter of Dvorak', 'Linux', { ...CTRL_S, key: 'o' }, 'Mod+O'],
  ['a letter with Option', 'Macintosh', { ...CMD_S, key: 'ß', altKey: true }, 'Mod+Alt+S'],
  ['a digit with Shift', 'Linux', { key: '!', code: 'Digit1', ctrlKey: true, shiftKey: true }, 'Mod+Shift+1'],
  ['a dead key', 'Linux', { key: 'Dead', code: 'Backquote', ctrlKey: true }, 'Mod+`'],
  ['the space bar', 'Linux', { key: ' ', code: 'Space', ctrlKey: true }, 'Mod+Space'],
  ['the keypad’s Enter', 'Linux', { key: 'Enter', code: 'NumpadEnter', shiftKey: true }, 'Shift+Enter'],
])('%s on %s is written as the shortcut that it matches', async (_, system, init, shortcut) => {
  const { shortcutFor, matchesKey } = await keyboardOn(system)
  expect([shortcutFor(keydown(init)), matchesKey(keydown(init), shortcut)]).toEqual([shortcut, true])
  for (const modifier of ['ctrlKey', 'metaKey', 'altKey', 'shiftKey'] as const)
    expect(matchesKey(keydown({ ...init, [modifier]: !init[modifier] }), shortcut), modifier).toBe(false)
})

describe('a key', () => {
  const UNUSED = { ran: [], isPassedOn: true, isPrevented: false }

  test('runs the first command that is enabled, and goes no further', async () => {
    const { bind, press } = await keyboardOn('Linux')
    bind('off', { enabled: () => false })
    expect(press(CTRL_S)).toEqual(UNUSED)
    bind('first')
    bind('second')
    expect(press(CTRL_S)).toEqual({ ran: ['first'], isPassedOn: false, isPrevented: true })
  })

  test('is the terminal’s, unless the command applies everywhere', async () => {
    const { bind, press, everywhere } = await keyboardOn('Linux')
    bind('usual')
    expect(press(CTRL_S, 'terminal')).toEqual(UNUSED)
    bind('anywhere', { keysWhen: everywhere })
    expect(press(CTRL_S, 'terminal').ran).toEqual(['anywhere'])
  })

  test('with Cmd is never the terminal’s', async () => {
    const { bind, press } = await keyboardOn('Macintosh')
    bind('usual')
    expect(press(CMD_S, 'terminal').ran).toEqual(['usual'])
  })

  test('is left to an input method, and to a dialog', async () => {
    const { bind, press, answer } = await keyboardOn('Linux')
    bind('save')
    expect(press({ ...CTRL_S, isComposing: true })).toEqual(UNUSED)
    const asking = (await import('./dialogs')).ask({ title: 'Sure?', answers: [] })
    expect(press(CTRL_S).ran).toEqual([])
    await Promise.all([asking, answer('Cancel')])
    expect(press(CTRL_S).ran).toEqual(['save'])
  })

  test('follows the user’s choice at once', async () => {
    const { bind, press, updateSettings } = await keyboardOn('Linux')
    bind('save')
    await updateSettings({ keys: { save: ['F2'] } })
    expect([press(CTRL_S).ran, press({ key: 'F2' }).ran]).toEqual([[], ['save']])
  })

  test.each([
    ['run.cell', true],
    ['edit.undo', false],
  ])('of %s, where it does not apply, is kept from the menu of macOS: %s', async (id, isPrevented) => {
    const { bind, press } = await keyboardOn('Macintosh')
    bind(id, { menu: ['Edit', 0], keysWhen: () => false })
    expect(press(CMD_S)).toEqual({ ...UNUSED, isPrevented })
  })
})
