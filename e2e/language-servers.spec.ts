import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { Manager } from './support/environments'
import { expect, test } from './support/fixtures'
import { choosing, PYRIGHT, scriptedServer, span, uriOf } from './support/language-servers'
import { isAlive, processWith } from './support/processes'
import { makeRegistry, packageFiles } from './support/registry'
import type { Sandbox } from './support/sandbox'
import { startSshd } from './support/sshd'
import type { Trefoil } from './support/trefoil'

const suggestions = (app: Trefoil) => app.page.locator('.suggest-widget.visible .monaco-list-row .label-name')
const hover = (app: Trefoil) => app.page.locator('.monaco-hover:not(.hidden)')
const problems = (app: Trefoil) => app.region('Problems').locator('.problem-message')
const card = (app: Trefoil, name: string) => app.region('Language Servers').getByRole('listitem', { name, exact: true })
const badge = (app: Trefoil, name: string) => card(app, name).locator('.badge')

const PYTHON = {
  'main.py': 'from shapes import area\n\ndef report(side):\n    spare = 1\n    return area(side) + nope\n',
  'shapes.py':
    'def area(side):\r\n    """Of a `square`. ![x](https://example.invalid/x.png) <img src=x>"""\r\n    return side**2\r\n\r\ndef perimeter(side):\r\n    return 4 * side\r\n',
}

const choose = (box: Sandbox, settings: object, home = box.state) =>
  box.write({ [join(home, 'settings.json')]: JSON.stringify({ version: 1, ...settings }) })

async function trust(app: Trefoil, name: string) {
  await app.status.getByRole('button', { name: `${name}: waiting for trust` }).click()
  await app.button('Trust This Folder').click()
  await expect(badge(app, name)).toHaveText('Running')
  await app.press('Mod+W')
}

function script(box: Sandbox, content: object) {
  box.write({ '../script.json': JSON.stringify(content) })
  return scriptedServer(box.path('../script.json'))
}

test('pyright is added, waits for trust, and then helps with Python', async ({ box }) => {
  box.withoutJulia = true
  const app = await box.open(PYTHON)
  await app.command('Show Language Servers')
  await expect(badge(app, 'JETLS')).toHaveText('Off')
  await app.button('Add Server…').click()
  await app.dialog.getByLabel('Name').fill('Fatou')
  await app.dialog.getByLabel('Command').fill(PYRIGHT.command.map((word) => `"${word}"`).join(' '))
  await app.dialog.getByLabel('Languages').fill('pyton')
  await expect(app.dialog.getByRole('alert')).toHaveText([/Another server/, /Add the endings/])
  await app.shot('add-server')
  await app.dialog.getByLabel('Name').fill('pyright')
  await app.dialog.getByLabel('Languages').fill('python')
  await app.button('Add').click()
  await expect(badge(app, 'pyright')).toHaveText('Waiting for trust')
  expect(processWith(await app.pid(), 'langserver')).toBeUndefined()
  await app.expectAccessible()
  await trust(app, 'pyright')

  // Hints are dimmed, and are neither counted, visited nor listed at first.
  await app.status.getByRole('button', { name: '1 error and 0 warnings in the code' }).click()
  await expect(problems(app)).toHaveText(['"nope" is not defined'])
  await expect(app.group.locator('.squiggly-inline-unnecessary')).toHaveText('spare')
  await app.button('1 hint').click()
  await expect(problems(app)).toHaveText(['"spare" is not accessed', '"nope" is not defined'])
  await app.shot('hints')
  await app.expectAccessible()
  await app.goToLine(1)
  await app.press('F8')
  await expect(app.status).toContainText('Ln 5, Col 25')
  await expect(hover(app)).toContainText('"nope" is not defined')
  await app.press('Escape')

  await app.goToLine(5, 13)
  await app.command('Show Hover')
  await expect(hover(app).locator('code')).toHaveText('square')
  await expect(hover(app).locator('img')).toHaveCount(0)
  await app.press('Escape', 'Shift+F12')
  await expect(app.region('Search')).toContainText(/Uses of area.*3 .*2 files/)
  await app.goToLine(5, 13)
  await app.press('F12')
  await expect(app.group.getByRole('textbox', { name: 'Editor: shapes.py' })).toBeFocused()
  await expect(app.status).toContainText('Ln 1, Col 5')
  await app.command('Go Back')

  await app.press('Mod+End')
  await app.type('"𝐱".')
  await expect(suggestions(app).first()).toHaveText('capitalize')
  await app.type('casef\t(); perimet')
  await expect(suggestions(app)).toHaveText(['perimeter'])
  await app.press('Tab')
  await expect
    .poll(() => app.editorText())
    .toMatch(/^from shapes import area, perimeter\n[^]*"𝐱"\.casefold\(\); perimeter$/u)
})

test('a server adds to Trefoil’s own help for Julia without doubling it, and never holds it up', async ({ box }) => {
  const text = '"Of a square."\narea(side) = side^2\nquit()\narea(2)\n'
  const [uri, other] = ['a.jl', 'b.jl'].map((file) => uriOf(box.path(file)))
  const diagnostics = [
    { range: span(2, 0, 4), code: 'undefined-name', message: '`quit` is not defined' },
    { range: span(3, 5, 6), code: 'style', message: 'A magic number', severity: 4 },
  ]
  const named = [{ range: span(3, 5, 6), newText: 'SIDE' }]
  const moved = { changes: { [uri]: named, [other]: [{ range: span(0, 0, 0), newText: 'const SIDE = 2\n' }] } }
  const server = script(box, {
    capabilities: {
      ...{ completionProvider: {}, hoverProvider: true, definitionProvider: true, referencesProvider: true },
      ...{ codeActionProvider: true, executeCommandProvider: { commands: ['move'] } },
    },
    heldUntil: { 'textDocument/completion': box.path('../go') },
    answers: {
      'textDocument/completion': [{ label: 'area' }, { label: 'areal' }],
      'textDocument/hover': {
        contents: 'Of a *square*.\n\nGives an Int. [Run](command:editor.action.selectAll) <b>now</b>',
      },
      'textDocument/definition': { uri, range: span(1, 0, 19) },
      'textDocument/references': [
        { uri, range: span(3, 0, 4) },
        { uri: other, range: span(0, 2, 6) },
      ],
      'textDocument/codeAction': [
        { title: 'Name It', edit: { changes: { [uri]: named } } },
        { title: 'Move It', command: 'move' },
      ],
    },
    after: {
      'textDocument/didOpen': [{ notify: 'textDocument/publishDiagnostics', params: { uri, diagnostics } }],
      'workspace/executeCommand': [{ request: 'workspace/applyEdit', params: { label: 'Move It', edit: moved } }],
    },
  })
  choose(box, choosing(server))
  const app = await box.open({ 'a.jl': text, 'b.jl': '# area\r\n' })
  await trust(app, 'scripted')
  await app.command('Show Problems')
  await app.button('1 hint').click()
  await expect(app.region('Problems').locator('small')).toHaveText([/^removed-api/, /^scripted · style/])
  await expect(app.group.locator('.squiggly-hint')).toHaveCount(1)

  await app.goToLine(4, 2)
  await app.command('Show Hover')
  await expect(hover(app)).toContainText('Gives an Int. Run <b>now</b>')
  await expect(hover(app).getByText('Of a square.')).toHaveCount(1)
  await expect(hover(app).locator('a, b')).toHaveCount(0)
  await app.shot('server-hover')
  await app.press('Escape')
  // Beside an answer of its own Trefoil waits only briefly, which a busy machine may miss.
  await expect(async () => {
    await app.goToLine(4, 2)
    await app.press('Shift+F12')
    await expect(app.region('Search')).toContainText(/Uses of area.*3 .*2 files/, { timeout: 3000 })
  }).toPass()
  await app.goToLine(4, 2)
  await app.press('F12')
  await expect(app.status).toContainText('Ln 2, Col 1')

  await app.goToLine(4)
  await app.press('Mod+Shift+.')
  await app.choose('Name It')
  await app.expectEditor(text.replace('(2)', '(SIDE)'))
  await app.press('Mod+Z')
  await app.expectEditor(text)
  await app.region('Problems').getByRole('button', { name: 'Quick Fix…' }).last().click()
  await app.choose('Move It')
  await expect(app.dialog).toContainText('scripted would change 2 files.')
  await app.button('Apply').click()
  await expect.poll(() => box.read('b.jl')).toBe('const SIDE = 2\r\n# area\r\n')
  await app.button('Undo').click()
  await expect.poll(() => box.read('b.jl')).toBe('# area\r\n')

  await app.goToLine(5)
  await app.type('area')
  const offered = suggestions(app).filter({ hasText: /^area/ })
  await expect(offered).toHaveText(['area'])
  box.write({ '../go': '' })
  await expect(offered).toHaveText(['area', 'areal'])

  const pid = processWith(await app.pid(), 'scripted-server')!
  process.kill(pid, 'SIGSTOP')
  await app.press('Escape')
  await app.type('(1) + printl')
  await expect(suggestions(app).first()).toHaveText('println')
  await app.press('Escape')
  await app.goToLine(5, 2)
  await app.press('Shift+F12')
  await expect(app.region('Search')).toContainText('area(1) + printl')
  await app.quit()
  await expect.poll(() => isAlive(pid)).toBe(false)
})

test('a server that keeps crashing is given up on, with its log at hand, and can be changed or removed', async ({
  box,
}) => {
  box.withoutJulia = true
  choose(box, choosing(scriptedServer(box.path('../script.json'))))
  const app = await box.launch()
  await app.command('New File')
  await expect(app.errorNotice).toContainText('scripted has stopped working. It stopped 5 times in a row')
  await app.button('Show Language Servers').click()
  const button = (name: string) => card(app, 'scripted').getByRole('button', { name })
  await button('Log').click()
  await expect(card(app, 'scripted').getByRole('log')).toContainText('ENOENT')
  await app.shot('server-failed')
  await app.expectAccessible()

  script(box, {})
  await button('Restart').click()
  await expect(badge(app, 'scripted')).toHaveText('Running')
  const pid = processWith(await app.pid(), 'scripted-server')!
  await button('Change…').click()
  await app.dialog.getByLabel('Languages').fill('toml')
  await app.button('Save').click()
  await expect(badge(app, 'scripted')).toHaveText('Waiting for a file')
  await expect.poll(() => isAlive(pid)).toBe(false)
  await button('Remove…').click()
  await app.button('Remove').click()
  await expect(card(app, 'scripted')).toHaveCount(0)
})

test('a preset is installed into an environment of its own, and talks over a socket', async ({ box }) => {
  const command = script(box, {}).command.map((word) => JSON.stringify(word))
  // The real package cannot be installed in a test. This one is started in the same way.
  const standIn = `module LanguageServer
export runserver
runserver(input, output) = (println("Noise"); run(pipeline(Cmd([${command}]), stdin = input, stdout = output)))
end`
  makeRegistry(
    join(box.depot, 'registries', 'Local'),
    join(box.root, 'repositories'),
    { LanguageServer: { '5.0.0': {} } },
    (...given) => ({
      ...packageFiles(...given),
      'src/LanguageServer.jl': standIn,
    }),
  )
  const app = await box.openReady({ 'a.jl': '' })
  await app.command('Show Language Servers')
  await expect(badge(app, 'LanguageServer.jl')).toHaveText('Not installed')
  await app.shot('servers')
  await card(app, 'LanguageServer.jl').getByRole('button', { name: 'Install' }).click()
  await expect(new Manager(app).button('Apply')).toBeVisible({ timeout: 90_000 })
  await app.button('Apply').click()
  await trust(app, 'LanguageServer.jl')
  const minor = box.julia('print(VERSION.major, ".", VERSION.minor)')
  expect(box.read(join(box.depot, 'environments', `LanguageServer-v${minor}`, 'Project.toml'))).toContain(
    'LanguageServer',
  )
  expect(existsSync(box.path('Project.toml'))).toBe(false)
})

test('over SSH, the host’s choice of server runs on the host', async ({ box }) => {
  box.withoutJulia = true
  const host = await startSshd(box)
  choose(box, choosing(PYRIGHT), host.state)
  box.write(PYTHON)
  const app = await box.launch([`ssh://cluster${box.project}`])
  await app.openFile('main.py')
  await trust(app, 'pyright')
  await app.command('Show Problems')
  await expect(problems(app)).toHaveText(['"nope" is not defined'])
  expect(processWith(host.record().pid, 'langserver')).toBeDefined()
  expect(processWith(await app.pid(), 'langserver')).toBeUndefined()
})
