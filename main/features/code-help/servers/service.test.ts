import { chmodSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import type { ServerDiagnostic, ServerRequest, ServerState } from '@common/features/code-help/servers'
import { choosing, PYRIGHT, scriptedServer, span, uriOf } from '../../../../e2e/support/language-servers'
import { liveServices } from '../../../../e2e/support/live-julia'
import { isAlive } from '../../../../e2e/support/processes'
import { scratch } from '../../../../e2e/support/scratch'

async function windowWith(settings: object, { folder = scratch(), isTrusted = true, name = 'scripted' } = {}) {
  const services = await liveServices({ folder, isCompiled: false })
  const ask = (method: string, input?: unknown) => services.call('languageServers', method, input)
  const heard = <Payload>(event: string) =>
    services.events.filter((each) => each.name === event).map(({ payload }): Payload => payload)
  const state = () =>
    heard<ServerState[]>('states')
      .at(-1)
      ?.find((each) => each.name === name)
  /** What the scripted server has been sent. */
  async function received(method: string) {
    const lines: string[] = (await ask('log', name)).split('\n').slice(0, -1)
    return lines.filter((line) => line.startsWith(`{"method":"${method}"`)).map((line) => JSON.parse(line).params)
  }
  if (isTrusted) services.app.trust.grant(folder)
  await services.call('settings', 'update', settings)
  await ask('attach')
  return {
    ...{ ...services, ask, heard, state, received },
    open: (file: string, text: string) => ask('update', { key: join(folder, file), language: 'plaintext', text }),
    place: (file: string, line: number, column: number) => ({ server: name, key: join(folder, file), line, column }),
    until: (phase: ServerState['phase']) => expect.poll(() => state()?.phase).toBe(phase),
    problems: (file: string) =>
      heard<{ key: string; found: ServerDiagnostic[] }>('diagnostics').findLast(({ key }) => key === join(folder, file))
        ?.found,
    nextRequest: () => vi.waitUntil(() => heard<ServerRequest>('request').at(-1), { timeout: 30_000 }),
  }
}

const scripted = (script: object) =>
  scriptedServer(join(scratch({ 'script.json': JSON.stringify(script) }), 'script.json'))

/** With a.jl open, and the server running. */
async function running(script: object, folder = scratch(), text = 'x = 1\n') {
  const window = await windowWith(choosing({ ...scripted(script), settings: { lint: { level: 2 } } }), { folder })
  await window.open('a.jl', text)
  await window.until('running')
  return window
}

test('pyright works through a link with an odd name, with CRLF and wide characters, and hears of changed files', async () => {
  const folder = join(scratch(), 'a #1 é%20 [x]')
  symlinkSync(scratch({ 'lib.py': '"𝐱"\r\n"𝐱"; area = 1\r\n' }), folder)
  const window = await windowWith(choosing(PYRIGHT), { folder, name: 'pyright' })
  await window.open('a.py', 'from lib import area, later\nprint("𝐱", area, nope, later)\n')
  await expect
    .poll(() => window.problems('a.py'))
    .toMatchObject([{ line: 1 }, { line: 2, column: 19, endColumn: 23, code: 'reportUndefinedVariable' }])
  const place = window.place('a.py', 2, 14)
  expect(await window.ask('definitions', place)).toMatchObject([{ path: join(folder, 'lib.py'), line: 2, column: 7 }])
  const uses = await window.ask('references', place)
  expect(uses.flatMap(({ hits }: { hits: { text: string }[] }) => hits.map(({ text }) => text))).toEqual([
    'area',
    'area',
    'area',
  ])

  writeFileSync(join(folder, 'lib.py'), 'area = later = 1\n')
  await window.ask('refresh', { all: false })
  await expect.poll(() => window.problems('a.py')).toMatchObject([{ line: 2 }])
  await window.call('settings', 'update', { languageServers: [] })
  await window.until('off')
  expect(window.problems('a.py')).toEqual([])
})

describe('starting', () => {
  test('it waits to be chosen, for trust, and for a file of the project', async () => {
    const server = scripted({})
    const planted = JSON.stringify({ version: 1, ...choosing(server) })
    const folder = scratch({ '.trefoil/settings.json': planted })
    const window = await windowWith({ customLanguageServers: [server] }, { folder, isTrusted: false })
    await window.open('a.jl', '')
    await window.until('off')
    await window.call('settings', 'update', { languageServers: ['scripted'] })
    await window.until('untrusted')
    await window.ask('restart', 'scripted')
    await window.ask('close', join(folder, 'a.jl'))
    await window.open('../elsewhere.jl', '')
    await window.open('notes.txt', '')
    await window.call('workspace', 'trust')
    await window.until('idle')
    expect(await window.ask('log', 'scripted')).toBe('')

    await window.ask('update', { key: 'Untitled-1', language: 'julia', text: '1' })
    await expect
      .poll(() => window.received('textDocument/didOpen'))
      .toEqual([{ textDocument: { uri: 'untitled:Untitled-1', languageId: 'julia', version: 1, text: '1' } }])
  })

  test.each([
    ['./serve', 'is a relative path'],
    ['no-such-server', 'no program no-such-server on PATH'],
    ['/no/such/server', 'no program at /no/such/server'],
  ])('the command %s is refused in words', async (program, words) => {
    const window = await windowWith(choosing({ ...scripted({}), command: [program] }))
    await window.until('missing')
    expect(window.state()?.lack?.message).toContain(words)
  })

  test('settings that make no sense are refused', async () => {
    const { call, ask } = await windowWith({})
    for (const servers of [[PYRIGHT, PYRIGHT], [{ ...PYRIGHT, name: 'Fatou' }], [{ ...PYRIGHT, command: [] }]])
      await expect(call('settings', 'update', choosing(...servers))).rejects.toThrow(
        /different names|a preset|name a program/,
      )
    await expect(ask('restart', 'other')).rejects.toThrow('There is no language server called other.')
  })

  test('Fatou is installed by pip into a folder of its own, and then started', async () => {
    const bin = scratch({
      python3: `#!/bin/sh\nmkdir -p "$7/bin" && cp "$(dirname "$0")/$8-wheel" "$7/bin/fatou"\n`,
      'fatou-wheel': `#!/bin/sh\n[ "$1" = lsp ] && exec ${scripted({})
        .command.map((word) => `'${word}'`)
        .join(' ')}\n`,
    })
    for (const file of ['python3', 'fatou-wheel']) chmodSync(join(bin, file), 0o755)
    const launch = { variables: { PATH: [bin, '/usr/bin', '/bin'].join(delimiter) } }
    const window = await windowWith({ languageServers: ['Fatou'], launch }, { name: 'Fatou' })
    await window.open('a.jl', '')
    await window.until('missing')
    await window.ask('install', 'Fatou')
    await window.until('running')
    expect(await window.ask('log', 'Fatou')).toContain(join(window.home, 'language-servers/fatou/bin/fatou lsp'))
  })
})

describe('ending', () => {
  test('after a crash it gets the newest text again, and what it had started is gone', async () => {
    const window = await running({ hasChild: true })
    const [{ pid, child }] = await window.received('started')
    process.kill(pid, 'SIGKILL')
    await window.until('restarting')
    await window.open('a.jl', 'x = 2\n')
    await expect
      .poll(async () => (await window.received('textDocument/didOpen')).at(-1).textDocument.text)
      .toBe('x = 2\n')
    expect(window.state()?.failure).toBe('It was ended by SIGKILL.')
    expect(isAlive(child)).toBe(false)
  })

  const node = (code: string) => ({ ...scripted({}), command: [process.execPath, '-e', code] })

  test('one that keeps crashing is given up on, until it is restarted', async () => {
    const window = await windowWith(choosing(node('console.error("no", "licence"); process.exit(3)')))
    await window.open('a.jl', '')
    await window.until('failed')
    expect(window.state()?.failure).toBe(
      'It stopped 5 times in a row, and was not started again. It exited with code 3.',
    )
    expect((await window.ask('log', 'scripted')).match(/^no licence$/gm)).toHaveLength(5)
    await window.ask('restart', 'scripted')
    await window.until('restarting')
  })

  test.each([
    [
      'not the Language Server Protocol',
      () => node('console.log("Usage: none\\r\\n\\r\\n"); setInterval(() => {}, 1000)'),
    ],
    ['It refused to start', () => scripted({ answers: { initialize: { error: 'No.' } } })],
    ['It closed its connection', () => node('fs.closeSync(1); setInterval(() => {}, 1000)')],
  ])('one that cannot be talked to is ended: %s', async (words, server) => {
    const window = await windowWith(choosing(server()))
    await window.open('a.jl', '')
    await expect.poll(() => window.state()?.failure).toContain(words)
  })

  test('one that hangs holds up neither typing nor closing', async () => {
    const window = await running({ hasChild: true, capabilities: { hoverProvider: true } })
    const [{ pid, child }] = await window.received('started')
    await expect.poll(() => window.received('textDocument/didOpen')).toHaveLength(1)
    process.kill(pid, 'SIGSTOP')
    for (let count = 1; count <= 20; count++) await window.open('a.jl', `${'#'.repeat(2 ** 20)}${count}`)
    await window.open('a.jl', 'last')
    process.kill(pid, 'SIGCONT')
    await expect
      .poll(async () => (await window.received('textDocument/didChange')).at(-1))
      .toEqual({
        textDocument: { uri: uriOf(join(window.folder, 'a.jl')), version: 3 },
        contentChanges: [{ text: 'last' }],
      })

    process.kill(pid, 'SIGSTOP')
    const hover = window.ask('hover', window.place('a.jl', 1, 1))
    await window.dispose()
    expect(await hover).toBe('')
    await expect.poll(() => [pid, child].filter(isAlive)).toEqual([])
  })

  test('one that is well is told to shut down', async () => {
    const window = await running({})
    await window.ask('restart', 'scripted')
    expect([await window.received('shutdown'), await window.received('exit')]).toEqual([[undefined], [undefined]])
    await expect.poll(() => window.received('initialized')).toHaveLength(2)
  })
})

describe('talking', () => {
  test('diagnostics that are sent and those that are asked for add up, in the server’s own units', async () => {
    const folder = scratch({ 'b.jl': 'αβ + y\r\n' })
    const publish = (file: string, diagnostic: object) => ({
      notify: 'textDocument/publishDiagnostics',
      params: { uri: uriOf(join(folder, file)), diagnostics: [diagnostic] },
    })
    const script = {
      capabilities: { positionEncoding: 'utf-8', diagnosticProvider: {} },
      answers: {
        'textDocument/diagnostic': {
          kind: 'full',
          items: [{ range: span(0, 0, 4), message: 'asked', severity: 3, tags: [1] }],
        },
      },
      after: {
        'textDocument/didOpen': [
          publish('a.jl', { range: span(0, 7, 8), message: 'sent', code: 7 }),
          publish('b.jl', { range: span(0, 7, 8), message: 'closed', severity: 2 }),
        ],
      },
    }
    const window = await running(script, folder, '𝐱 = 1\n')
    const sent = { message: 'sent', severity: 'error', code: '7', column: 6 }
    await expect
      .poll(() => window.problems('a.jl'))
      .toMatchObject([sent, { severity: 'hint', isUnnecessary: true, endColumn: 3 }])
    expect(window.problems('b.jl')).toMatchObject([{ severity: 'warning', column: 6 }])
    await window.ask('saved', join(folder, 'a.jl'))
    await expect.poll(() => window.received('textDocument/didSave')).toHaveLength(1)
    await window.ask('close', join(folder, 'a.jl'))
    await expect.poll(() => window.problems('a.jl')).toMatchObject([sent])
  })

  test('its requests are answered, by the user where they are for the user', async () => {
    const initialized = [
      { request: 'workspace/configuration', params: { items: [{ section: 'lint.level' }, { section: 'no.such' }] } },
      { request: 'some/extension', params: {} },
      { request: 'window/workDoneProgress/create', params: { token: 1 } },
      { notify: '$/progress', params: { token: 1, value: { kind: 'begin', title: 'Indexing', message: 'Base' } } },
      {
        request: 'window/showMessageRequest',
        params: { type: 3, message: 'Go?', actions: [{ title: 'Yes', key: 1 }] },
      },
      { notify: '$/progress', params: { token: 1, value: { kind: 'end' } } },
    ]
    const window = await running({ after: { initialized } })
    const { id, ...request } = await window.nextRequest()
    expect(request).toEqual({ server: 'scripted', tone: 'info', message: 'Go?', options: ['Yes'] })
    await expect.poll(() => window.state()?.activity).toBe('Indexing: Base')
    await window.ask('answer', { id, answer: 'Yes' })
    await expect.poll(() => window.state()?.activity).toBeUndefined()
    const answers = initialized.flatMap(({ request }) => (request ? window.received(`answer to ${request}`) : []))
    expect((await Promise.all(answers)).flat()).toEqual([[2, null], { code: -32601 }, null, { title: 'Yes', key: 1 }])
  })

  test('it hears of the files that it asked about', async () => {
    const folder = scratch({ 'old.jl': '', 'kept.jl': '', '.gitignore': 'Manifest.toml' })
    const registerOptions = { watchers: [{ globPattern: '**/*.{jl,toml}' }] }
    const registrations = [{ id: '1', method: 'workspace/didChangeWatchedFiles', registerOptions }]
    const window = await running(
      { after: { initialized: [{ request: 'client/registerCapability', params: { registrations } }] } },
      folder,
    )
    async function changes() {
      await window.ask('refresh', { all: false })
      return (await window.received('workspace/didChangeWatchedFiles')).flatMap((each) => each.changes)
    }
    // Until the first listing is over, a change is no news.
    await expect.poll(() => (writeFileSync(join(folder, 'kept.jl'), `${Math.random()}`), changes())).not.toEqual([])
    rmSync(join(folder, 'old.jl'))
    for (const file of ['notes.txt', 'Manifest.toml']) writeFileSync(join(folder, file), '')
    const change = (file: string, type: number) => ({ uri: uriOf(join(folder, file)), type })
    await expect
      .poll(async () => (await changes()).filter(({ uri }) => !uri.endsWith('kept.jl')).sort((a, b) => a.type - b.type))
      .toEqual([change('Manifest.toml', 1), change('old.jl', 3)])
  })

  test('a failure names the server', async () => {
    const window = await running({
      capabilities: { hoverProvider: true },
      answers: { 'textDocument/hover': { error: 'BoundsError' } },
    })
    await expect(window.ask('hover', window.place('a.jl', 1, 1))).rejects.toThrow(/^scripted failed: .*BoundsError/)
  })
})

describe('actions', () => {
  async function offering(folder: string, script: { answers: object; after?: object }) {
    const capabilities = {
      codeActionProvider: { resolveProvider: true },
      executeCommandProvider: { commands: ['tidy'] },
    }
    const window = await running({ capabilities, ...script }, folder)
    const actions = await window.ask('actions', { ...window.place('a.jl', 1, 1), endLine: 1, endColumn: 1 })
    return {
      ...window,
      actions,
      perform: (index = 0) => window.ask('perform', { server: 'scripted', id: actions[index].id }),
    }
  }
  const editOf = (path: string, newText: string, version: number | null = null) => ({
    textDocument: { uri: uriOf(path), version },
    edits: [{ range: span(0, 0, 1), newText }],
  })

  test('an edit is handed to the page, and its command runs only if that makes it', async () => {
    const folder = scratch({ 'b.jl': 'x\r\n' })
    const [a, b, c] = ['a.jl', 'b.jl', 'c.jl'].map((file) => join(folder, file))
    const documentChanges = [editOf(a, 'y', 1), editOf(b, 'y'), { kind: 'create', uri: uriOf(c) }, editOf(c, 'new\r\n')]
    const offered = [
      { title: 'Move' },
      { title: 'Later', disabled: { reason: '' } },
      { title: 'Theirs', command: 'vscode.open' },
    ]
    const resolved = { title: 'Move', edit: { documentChanges }, command: { title: '', command: 'tidy' } }
    const window = await offering(folder, {
      answers: { 'textDocument/codeAction': offered, 'codeAction/resolve': resolved },
    })
    expect(window.actions).toMatchObject([{ title: 'Move' }])
    for (const [id, answer] of [
      [1, false],
      [2, true],
    ] as const) {
      const performed = window.perform()
      await expect.poll(() => window.heard('request')).toHaveLength(id)
      await window.ask('answer', { id, answer })
      await performed
    }
    await expect.poll(() => window.received('workspace/executeCommand')).toEqual([{ command: 'tidy' }])
    expect(await window.nextRequest()).toMatchObject({
      changes: [
        { path: a, before: 'x = 1\n', after: 'y = 1\n' },
        { path: b, before: 'x\n', after: 'y\n' },
        { path: c, before: null, after: 'new\n' },
      ],
    })
    expect(readFileSync(b, 'utf8')).toBe('x\r\n')
  })

  test('an edit that cannot be made whole is refused', async () => {
    const folder = scratch()
    const a = join(folder, 'a.jl')
    const wrong = {
      'does not let a server delete': { kind: 'delete', uri: uriOf(a) },
      'a.jl exists already': { kind: 'create', uri: uriOf(a) },
      'a.jl has been edited': editOf(a, '', 9),
      'gone.jl could not be read': editOf(join(folder, 'gone.jl'), ''),
    }
    const offered = Object.entries(wrong).map(([title, step]) => ({
      title,
      edit: { documentChanges: [editOf(a, 'y'), step] },
    }))
    const window = await offering(folder, { answers: { 'textDocument/codeAction': offered } })
    for (const [index, words] of Object.keys(wrong).entries())
      await expect(window.perform(index)).rejects.toThrow(words)
    await window.open('a.jl', 'typed on')
    await expect(window.perform()).rejects.toThrow('The text has changed')
    expect(window.heard('request')).toEqual([])
  })
})
