import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { nameFor } from '../main/platform/storage/home'
import { expect, test } from './support/fixtures'
import { descendantsOf } from './support/processes'
import type { Trefoil } from './support/trefoil'

/** Julia code that goes on until the test makes this file. */
const until = (name: string) => `while !isfile("${name}"); sleep(0.05); end`
const SLOW_HOOK = `atexit(() -> (write("begun", ""); ${until('go')}; write("whole", ""))); println("hook", "ed")`

async function openShell(app: Trefoil) {
  await app.command('New Shell')
  await expect(app.region('Terminal').getByRole('tab', { selected: true })).toHaveText(/sh$/)
  await expect(app.region('Terminal').getByRole('textbox')).toBeFocused()
}

test('an idle window closes without a question, with unsaved text and an idle shell', async ({ box }) => {
  const app = await box.openReady({ 'a.jl': '' })
  await app.type('unsaved')
  await openShell(app)
  await app.type('echo $((6 * 7))\n')
  await expect(app.region('Terminal')).toContainText('42')
  await Promise.all([app.app.waitForEvent('close'), app.closeWindow()])
  expect(box.backups()).toEqual(['unsaved'])
})

test('closing, stopping and restarting a busy Julia ask first, and name what would end', async ({ box }) => {
  const app = await box.openReady({ 'a.jl': '' })
  const pid = await app.juliaPid()
  await app.enter(`${until('go')}; println("fini", "shed")`)
  await app.busy()
  for (const [command, title] of [
    ['Stop Julia', 'Stop Julia 1?'],
    ['Restart Julia', 'Restart Julia 1?'],
    ['Close REPL', 'Close Julia 1?'],
    ['Close Window', 'Close this window?'],
    ['Quit', 'Quit Trefoil?'],
  ]) {
    await app.command(command)
    await expect(app.dialog).toContainText(`${title}Julia 1 is running code.`)
    if (command === 'Close Window') await app.shot('closing-question').then(() => app.expectAccessible())
    // A hurried Enter is the safe answer.
    await app.press('Enter')
    await expect(app.dialog).toBeHidden()
  }
  box.write({ go: '' })
  await app.expectScreen(/finished/)
  expect(await app.juliaPid()).toBe(pid)

  await app.enter('while true end')
  await app.busy()
  await app.closeWindow()
  await app.closeWindow()
  await expect(app.dialog).toHaveCount(1)
  await Promise.all([app.app.waitForEvent('close'), app.anyway('Close').catch(() => {})])
  expect(() => process.kill(pid, 0)).toThrow()
})

test('a script and a program in a shell hold up closing too', async ({ box }) => {
  const app = await box.open({ 'long.jl': `println("under", "way"); ${until('go')}` })
  await app.command('Run File in New Process')
  await expect(app.region('Terminal')).toContainText('underway')
  await app.region('Terminal').getByRole('button', { name: 'Stop', exact: true }).click()
  await expect(app.dialog).toContainText('“long.jl” is still running.')
  await app.press('Escape')
  await openShell(app)
  await app.type('sleep 600 &\n')
  await expect.poll(async () => descendantsOf(await app.pid()).map(({ name }) => name)).toContain('sleep')
  await app.closeWindow()
  await expect(app.dialog.getByRole('listitem')).toHaveText([/long\.jl/, /terminal is running sleep\./])
  await app.press('Escape')
  await app.type('\x15kill $!\n')
})

test('a package operation holds up closing', async ({ box }) => {
  const uuid = '22222222-2222-4222-8222-222222222222'
  const app = await box.open({
    'Project.toml': `[deps]\nSlow = "${uuid}"\n`,
    'Manifest.toml': `[[Slow]]\nuuid = "${uuid}"\npath = "Slow"\nversion = "1.0.0"\n`,
    'Slow/Project.toml': `name = "Slow"\nuuid = "${uuid}"\nversion = "1.0.0"\n`,
    'Slow/src/Slow.jl': 'module Slow\nsleep(600)\nend\n',
  })
  await app.page.evaluate(
    (folder) => void window.trefoil.call('environments', 'perform', { folder, operation: { kind: 'load-times' } }),
    box.project,
  )
  await expect.poll(() => app.page.evaluate(`trefoil.call('holds', 'reasons')`)).toHaveProperty('value.length', 1)
  await app.closeWindow()
  await expect(app.dialog).toContainText('Pkg is still at work')
})

test('text that cannot be backed up holds up closing, until it can', async ({ box }) => {
  box.withoutJulia = true
  const app = await box.open({ 'a.jl': '' })
  const blocker = join(box.state, 'workspaces', nameFor(box.project), 'backups')
  box.write({ [blocker]: 'not a folder' })
  await app.type('precious')
  const warning = app.page.getByText('Unsaved text in a.jl is not being backed up')
  await expect(warning).toBeVisible()
  await app.closeWindow()
  await expect(app.dialog).toContainText('Unsaved text in a.jl could not be backed up')
  await app.press('Escape')
  rmSync(blocker)
  await app.type('!')
  await expect(warning).toBeHidden()
  await Promise.all([app.app.waitForEvent('close'), app.closeWindow()])
  expect(box.backups()).toEqual(['precious!'])
})

test('a welcome window with text that has no backup does not make way for a project', async ({ box }) => {
  box.withoutJulia = true
  const app = await box.launch()
  box.write({ [join(box.state, 'workspaces', 'no-project', 'backups')]: '' })
  await app.press('Mod+N')
  await expect(app.input).toBeFocused()
  await app.type('precious')
  await app.answerFileDialogs(box.project)
  await Promise.all([app.app.waitForEvent('window'), app.command('Open Project…')])
  await app.expectEditor('precious')
})

test('exit hooks may take their time, and can be killed', async ({ box }) => {
  const app = await box.openReady()
  for (const ending of ['waited for', 'killed']) {
    await app.enter(SLOW_HOOK)
    await app.expectScreen(/hooked\n\njulia>$/)
    await app.idle()
    await app.command('Restart Julia')
    await expect(app.repl.getByRole('alert')).toContainText('Julia is still exiting')
    await expect(app.status).toContainText('Exiting')
    await app.shot('exiting')
    if (ending === 'killed') await app.button('Kill').click()
    else box.write({ go: '' })
    await app.idle()
    await expect(app.repl.getByRole('alert')).toBeHidden()
    expect(existsSync(box.path('whole'))).toBe(ending !== 'killed')
    for (const name of ['go', 'whole']) rmSync(box.path(name), { force: true })
  }

  await app.enter(SLOW_HOOK)
  await app.expectScreen(/hooked\n\njulia>$/)
  await app.idle()
  await app.command('Close REPL')
  await expect(app.repl).toContainText('No REPL is open')
  await app.button('Kill').click()
  await expect.poll(() => app.page.evaluate(`trefoil.call('holds', 'reasons')`)).toEqual({ value: [] })

  await app.command('New REPL')
  await app.idle()
  await app.enter(SLOW_HOOK)
  await app.expectScreen(/hooked\n\njulia>$/)
  await app.idle()
  await app.closeWindow()
  await expect(app.dialog).toContainText('Waiting to closeJulia 1 is still exiting')
  await expect(app.dialog.getByRole('button', { name: 'Kill' })).toBeVisible()
  const closed = app.app.waitForEvent('close')
  box.write({ go: '' })
  await closed
  expect(existsSync(box.path('whole'))).toBe(true)
})

test('a rename never takes the place of unsaved text whose file was deleted', async ({ box }) => {
  box.withoutJulia = true
  const app = await box.open({ 'old.jl': '', 'new.jl': 'new' })
  await app.type('precious')
  rmSync(box.path('old.jl'))
  await app.openFile('new.jl')
  await app.treeItem('new.jl').click()
  await app.command('Move File…')
  await app.dialog.getByRole('textbox').fill('old.jl')
  await app.press('Enter')
  await expect(app.errorNotice).toContainText('old.jl is open with unsaved text')
  expect(box.read('new.jl')).toBe('new')
  await expect.poll(() => box.backups()).toEqual(['precious'])
})

test('a middle click on a tab closes it, and pastes nothing', async ({ box }) => {
  box.withoutJulia = true
  const app = await box.open({ 'a.jl': 'first', 'b.jl': 'second' })
  await app.openFile('b.jl')
  await app.app.evaluate(({ clipboard }) => clipboard.writeText('selected', 'selection'))
  await app.tab('a.jl').click({ button: 'middle' })
  await expect(app.tab('a.jl')).toBeHidden()
  await app.press('Mod+1')
  await app.type('!')
  await app.expectEditor('!second')
})
