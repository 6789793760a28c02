import { expect, test } from './support/fixtures'
import { isAlive } from './support/processes'
import { uuidOf } from './support/registry'
import { startSlurm } from './support/slurm'
import { startSshd } from './support/sshd'

const MODEL = `function twice(x)
    y = 2x
    return y
end

function total(xs)
    sum = 0
    for x in xs
        sum += twice(x)
    end
    return sum
end

total([1, 2, 3])
`

function viewOf(app) {
  const debug = app.region('Debug')
  return {
    debug,
    frames: debug.getByRole('tree', { name: 'Call stack' }).getByRole('treeitem'),
    local: (name: string) => debug.getByRole('row', { name, exact: true }).getByRole('gridcell').nth(1),
    marks: app.page.locator('.monaco-editor .breakpoint'),
  }
}

test('a click in the gutter stops a run; keys step, the prompt evaluates in the frame, and the result arrives', async ({
  box,
}) => {
  const app = await box.openReady({ 'model.jl': MODEL })
  const { debug, frames, local, marks } = viewOf(app)
  const { keyboard } = app.page
  const number = (await app.page.locator('.line-numbers').getByText('9', { exact: true }).boundingBox())!
  await app.page.mouse.click(number.x - 8, number.y + number.height / 2)
  await expect(marks).toHaveCount(1)
  await app.command('Run File')
  await expect(frames).toHaveText(['totalmodel.jl:9', 'top levelmodel.jl:14'], { timeout: 60_000 })
  await expect(app.page.getByRole('contentinfo')).toContainText('Paused')
  await expect(local('x')).toHaveText('1')

  await keyboard.press('F11')
  await expect(frames.first()).toHaveText('twicemodel.jl:2')
  await keyboard.press('F10')
  await expect(local('y')).toHaveText('2')
  await expect(app.page.locator('.local-values').last()).toHaveText(/y\s=\s2/)
  await app.enter('y = 100x')
  await expect(local('y')).toHaveText('100')
  await app.expectScreen(/debug twice> y = 100x/)
  await app.goToLine(3, 12)
  await app.command('Show Hover')
  await expect(app.page.locator('.monaco-hover:not(.hidden)')).toContainText(/y::Int64\s=\s100/)
  await local('x').click({ button: 'right' })
  await app.page.getByRole('menuitem', { name: 'Set Value…' }).click()
  await app.type('7\n')
  await expect(local('x')).toHaveText('7')

  await frames.nth(1).click()
  await expect(local('xs')).toHaveText('[1, 2, 3]')
  await app.button('Add Watch').click()
  await app.page.getByRole('dialog').getByRole('textbox').fill('sum + length(xs)')
  await keyboard.press('Enter')
  await expect(local('sum + length(xs)')).toHaveText('3')
  await app.shot('debug-stopped')
  await app.expectAccessible()
  await local('xs').hover({ position: { x: 4, y: 8 } })
  await debug.getByRole('button', { name: 'Open as Table' }).click()
  await expect(app.page.getByRole('grid').getByRole('gridcell')).toHaveText(['1', '2', '3'])

  await keyboard.press('F5')
  await expect(local('sum')).toHaveText('100')
  await debug.getByRole('checkbox', { name: 'Stop at model.jl:9' }).click()
  await keyboard.press('F5')
  await expect(debug).toContainText('Not stopped')
  await app.tab('model.jl').click()
  await expect(app.results).toHaveText('110')
})

test('breakpoints follow edits, say why they are not armed, and outlast a restart', async ({ box }) => {
  const app = await box.open({ 'model.jl': MODEL })
  const { debug, marks } = viewOf(app)
  const { keyboard } = app.page
  await app.command('Run File')
  await expect(app.results).toHaveText('12')
  await app.goToLine(2)
  await keyboard.press('Shift+F9')
  await app.page.getByRole('textbox', { name: 'Stop only if' }).fill('x == 3')
  await keyboard.press('Enter')
  await keyboard.press('Control+Home')
  await keyboard.type('# Doubles.\n')
  await keyboard.press('ArrowUp')
  await keyboard.press('F9')
  await keyboard.press('Control+s')
  await app.command('Show Debug')
  await expect(debug.getByRole('list', { name: 'Breakpoints' }).getByRole('listitem')).toHaveText(
    ['model.jl:1 No statement starts on this line.', 'model.jl:3 if x == 3'],
    { timeout: 60_000 },
  )
  await expect(marks.and(app.page.locator('.hollow'))).toHaveCount(1)
  await app.shot('debug-breakpoints')
  await app.quit()

  const again = await box.launch([box.project, box.path('model.jl')])
  const view = viewOf(again)
  await expect(view.marks).toHaveCount(2)
  await again.command('Run File')
  await expect(view.local('x')).toHaveText('3', { timeout: 60_000 })
  await again.page.keyboard.press('Shift+F5')
  await expect(again.results).toHaveText('Interrupted')
  await again.enter('twice(21)')
  await again.expectScreen(/^42$/m)
})

test('an error offers to run again and stop there, and Debug Block stops at the first statement', async ({ box }) => {
  const app = await box.open({
    'a.jl':
      'function pick(xs, i)\n    j = i + 1\n    xs[j]\nend\n\nfor k in 1:2\n    a = 10k\n    pick([5, 6], k)\nend\n',
  })
  const { debug, frames, local } = viewOf(app)
  const { keyboard } = app.page
  await app.command('Run File')
  await app.button('Run Again and Stop at the Error').click()
  await expect(debug.getByRole('alert')).toContainText('BoundsError', { timeout: 60_000 })
  await expect(local('j')).toHaveText('3')
  await app.shot('debug-error')
  await keyboard.press('F5')
  await expect(debug).toContainText('Not stopped')

  await app.goToLine(7)
  await app.command('Debug Block')
  await expect(frames).toHaveText(['top levela.jl:6'])
  await app.goToLine(8)
  await keyboard.press('Control+F10')
  await expect(frames).toHaveText(['top levela.jl:8'])
  await expect(local('a')).toHaveText('10')
  await keyboard.press('F5')
  await expect(app.page.getByRole('group', { name: 'Error details' })).toContainText('BoundsError')
  await expect(debug).toContainText('Not stopped')
})

/** The first stop of a Julia loads the debugger, and a new Julia may have to compile the bridge too. */
const FIRST_STOP = { timeout: 150_000 }

test('Debug beside Run in the gutter stops in a test set, and the Tests view gets its verdict', async ({ box }) => {
  test.setTimeout(300_000)
  const app = await box.open({
    'test/runtests.jl':
      'using Fits, Test\n\n@testset "halves" begin\n    n = 9\n    @test Fits.half(n) == 4\nend\n\n@testset "other" begin\n    @test false\nend\n',
    'src/Fits.jl': 'module Fits\nfunction half(n)\n    n ÷ 2\nend\nend\n',
    'Project.toml': `name = "Fits"\nuuid = "${uuidOf('Fits')}"\nversion = "0.1.0"\n[extras]\nTest = "8dfed614-e22c-5e08-85e1-65c5234f0b40"\n[targets]\ntest = ["Test"]\n`,
  })
  const { frames, local } = viewOf(app)
  await app.goToLine(5)
  await app.press('F9')
  await app.group.locator('.gutter-debug').first().click()
  await expect(frames).toHaveText(['top levelruntests.jl:5'], FIRST_STOP)
  await expect(local('n')).toHaveText('9')
  await app.shot('debug-tests')
  await app.press('F11')
  await expect(frames.first()).toHaveText('halfFits.jl:3')
  await app.press('F5')
  await expect(app.repl).toContainText('Julia exited.')
  await app.command('Show Tests')
  await expect(app.region('Tests').getByRole('status')).toHaveText(/^Passed.*1 passed$/)
  await app.tab('Julia 1').click()
  await app.button('Output').click()
  await app.expectScreen(/Test Summary/)
  await app.shot('debug-tests-ended')
})

test('a script in a new process stops, and editor code then goes back to the REPL', async ({ box }) => {
  test.setTimeout(300_000)
  const app = await box.openReady({ 'model.jl': `${MODEL}println("ran as ", basename(PROGRAM_FILE))\n` })
  const { frames, local } = viewOf(app)
  await app.enter('kept = 5')
  await app.goToLine(11)
  await app.press('F9', 'Control+F5')
  await expect(frames).toHaveText(['totalmodel.jl:11', 'top levelmodel.jl:14'], FIRST_STOP)
  await expect(app.tab('Debug: model.jl')).toHaveAttribute('aria-selected', 'true')
  await app.enter('10sum')
  await app.expectScreen(/^120$/m)
  await expect(local('sum')).toHaveText('12')
  await app.press('F5')
  await app.expectScreen(/ran as model.jl$/)
  await expect(app.repl).toContainText('Julia exited.')
  await app.shot('debug-script-ended')
  await app.goToLine(1)
  await app.press('Mod+Enter')
  await expect(app.variable('kept')).toContainText('5')
})

test('closing the window on a stopped script asks first, and leaves no Julia behind', async ({ box }) => {
  test.setTimeout(300_000)
  const app = await box.openReady({ 'model.jl': `write("pid", string(getpid()))\n${MODEL}` })
  await app.goToLine(12)
  await app.press('F9', 'Control+F5')
  await expect(viewOf(app).local('sum')).toHaveText('12', FIRST_STOP)
  await app.closeWindow()
  await expect(app.dialog).toContainText('Debug: model.jl is stopped in the middle of a command')
  await app.anyway('Close').catch(() => {})
  await expect.poll(() => isAlive(Number(box.read('pid')))).toBe(false)
})

const ENDLESS = `function count_up(limit)
    k = 0
    while k != limit
        k == 5 && println("be", "gun")
        k += 1
    end
    return k
end
count_up(3) + count_up(-1)
`

async function stopAndPause(app) {
  const { debug, frames, local } = viewOf(app)
  await app.openFile('a.jl')
  await app.goToLine(7)
  await app.press('F9', 'Mod+Shift+Enter')
  await expect(local('k')).toHaveText('3', FIRST_STOP)
  await app.press('F5')
  await app.expectScreen(/begun/)
  await debug.getByRole('button', { name: 'Pause' }).click()
  await expect(local('limit')).toHaveText('-1')
  await expect(frames.first()).toContainText('count_up')
  await app.press('Shift+F5')
  await expect(app.results).toHaveText('Interrupted')
}

test('it stops and pauses over SSH', async ({ box }) => {
  test.setTimeout(300_000)
  await startSshd(box)
  box.write({ 'a.jl': ENDLESS })
  const app = await box.launch([`ssh://cluster${box.project}`])
  await app.idle()
  await stopAndPause(app)
})

test('it stops and pauses on a compute node', async ({ box }) => {
  test.setTimeout(300_000)
  const app = await box.open({ 'a.jl': ENDLESS }, await startSlurm(box))
  await app.command('REPL on a Compute Node…')
  await app.button('Start REPL').click()
  await expect(app.status).toContainText(/on localhost.*Idle/)
  await stopAndPause(app)
})

test('the example’s bug can be found, and Pause says when the code has no probe', async ({ box }) => {
  test.setTimeout(300_000)
  const app = await box.launch()
  const { debug, frames, local } = viewOf(app)
  await app.page.getByRole('button', { name: /Try the Example/ }).click()
  await expect(app.input).toBeFocused()
  await app.openFile('debug.jl')
  await app.goToLine(17)
  await app.press('F9', 'Mod+Shift+Enter')
  await expect(local('days')).toHaveText('0', FIRST_STOP)
  await app.press('F10')
  await expect(frames.first()).toHaveText('durationdebug.jl:20')
  await app.shot('debug-example')
  await app.press('F5')
  await expect(app.results).toHaveText('0')

  await app.enter('sleep(600)')
  await app.busy()
  await debug.getByRole('button', { name: 'Pause' }).click()
  await app.page
    .locator('.toast', { hasText: 'Julia will pause when' })
    .getByRole('button', { name: 'Interrupt' })
    .click()
  await app.idle()
})
