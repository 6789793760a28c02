import { expect, test } from './support/fixtures'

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
