import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './support/fixtures'
import { OWN_SET_TYPES } from './support/own-sets'
import { git } from './support/registry'

test('a new package’s tests pass at once, with coverage, and a failure shows at its line', async ({ box }) => {
  test.setTimeout(240_000)
  box.write({ [join(box.home, '.gitconfig')]: '[user]\nname = Test\nemail = test@example.org\n' })
  const app = await box.launch()
  await app.shot('welcome')
  await app.page.getByRole('button', { name: 'New Project…' }).click()
  await app.dialog.getByLabel('Name', { exact: true }).fill('2 fits')
  await expect(app.dialog.getByRole('alert')).toContainText('one word')
  await app.dialog.getByLabel('Name', { exact: true }).fill('Fits')
  await app.shot('new-project')
  await app.press('Enter')
  await expect(app.treeItem('LICENSE')).toBeVisible()
  const folder = join(box.home, 'Fits')
  expect(git(folder, 'ls-files').split('\n')).toEqual(
    '.github/workflows/CI.yml .gitignore LICENSE Project.toml README.md docs/Project.toml docs/make.jl docs/src/index.md src/Fits.jl test/runtests.jl'.split(
      ' ',
    ),
  )

  const view = app.region('Tests')
  const summary = view.getByRole('status')
  const ended = (pattern: RegExp) => expect(summary).toHaveText(pattern, { timeout: 90_000 })
  box.write({
    [join(folder, 'src/Fits.jl')]: box.read(join(folder, 'src/Fits.jl')).replace(/end\n$/, 'unused(x) = x\n\nend\n'),
  })
  await app.command('Run Tests with Coverage')
  await ended(/^Passed.*1 passed$/)
  await expect(view.getByRole('group', { name: 'Total coverage' })).toHaveText('50%1 of 2 lines')
  await view.getByRole('treeitem', { name: /Fits\.jl/ }).click()
  await expect(app.group.locator('.line-hit')).toHaveCount(1)
  await expect(app.group.locator('.line-missed')).toHaveCount(1)
  await app.shot('coverage')
  expect(readdirSync(join(folder, 'src'))).toEqual(['Fits.jl'])

  box.write({
    [join(folder, 'test/runtests.jl')]:
      'using Fits, Test\nname = "Ada"\n@testset "Fits" begin\n    @testset "good" begin\n        @test true\n    end\n    @testset "polite" begin\n        @test greeting(name) == "Hello, dear Ada!"\n    end\nend\n',
  })
  await app.openFile('test/runtests.jl')
  await expect(app.group.locator('.gutter-button:not(.gutter-debug)')).toHaveCount(3)
  await app.group.locator('.gutter-button:not(.gutter-debug)').last().click()
  await ended(/^Failed.*Output1 failed$/)
  await expect(app.group.locator('.view-line', { hasText: 'greeting(name)' })).toContainText('Evaluated:')
  await expect(view.getByRole('group', { name: 'Difference' }).locator('mark')).toHaveText('dear ')
  await expect(view.getByRole('treeitem', { name: /good/ }).getByRole('img', { name: 'not run' })).toBeVisible()
  await app.expectAccessible()
  await app.shot('failure')

  await app.command('Toggle Running Tests on Save')
  await app.goToLine(2, 9)
  await app.type('dear ')
  await app.press('Escape', 'Mod+S')
  await ended(/^Passed.*1 passed$/)
  await expect(app.group.locator('.test-failure-note')).toHaveCount(0)
})

test('the failed tests run again alone, and a stopped run is no pass', { tag: '@slow' }, async ({ box }) => {
  const app = await box.open({
    'test/runtests.jl':
      'using Test\n@testset "a" begin @test true end\n@testset "b" begin\n@test isfile("wait")\nisfile("wait") && sleep(600)\nend\n',
  })
  const summary = app.region('Tests').getByRole('status')
  await app.command('Run All Tests')
  await expect(summary).toHaveText(/^Failed.*1 passed, 1 failed$/)
  await app.page.reload()
  await expect(app.status).toBeVisible()
  await app.command('Show Tests')
  await expect(summary).toHaveText(/^Failed.*1 passed, 1 failed$/)
  box.write({ 'test/wait': '' })
  await app.button('Run Failed Tests').click()
  await expect(summary).toHaveText('Output1 passed')
  await app.button('Stop Tests').click()
  await expect(summary).toHaveText(/^Stopped.*1 passed$/)
  await expect(app.region('Tests').getByRole('treeitem').getByRole('img')).toHaveCount(3)
  await expect(app.page.getByRole('treeitem', { name: /^unfinished b/ })).toBeVisible()
  await expect(app.page.getByRole('treeitem', { name: /^passed a/ })).toBeVisible()
  await summary.getByRole('button', { name: 'Output' }).click()
  await expect(app.region('Terminal').getByRole('status')).toContainText('Stopped')
})

test('neither a set that did not run nor a failure in a set of another type is shown as passed', async ({ box }) => {
  test.setTimeout(180_000)
  const app = await box.open({
    'test/runtests.jl':
      'include("types.jl")\n@testset Throws "own" begin\n    @test 1 == 2\nend\nif get(ENV, "GROUP", "") == "slow"\n    @testset "slow" begin @test true end\nend\n',
    'test/types.jl': OWN_SET_TYPES,
  })
  const view = app.region('Tests')
  const ended = (pattern: RegExp) => expect(view.getByRole('status')).toHaveText(pattern, { timeout: 90_000 })
  await expect(app.group.locator('.gutter-button:not(.gutter-debug)')).toHaveCount(2)
  await app.group.locator('.gutter-button:not(.gutter-debug)').last().click()
  await ended(/^No test ran.*“slow” did not run/)
  await app.shot('not-run')
  await app.command('Run All Tests')
  await ended(/^Failed.*1 failed$/)
  await expect(view.getByRole('treeitem').getByRole('img', { name: 'failed' })).toHaveCount(2)
  await expect(view.getByRole('img', { name: 'passed' })).toHaveCount(0)
  await expect(app.group.locator('.gutter-failed')).toHaveCount(1)
  await expect(app.group.locator('.gutter-passed')).toHaveCount(0)
})
