import { existsSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { installRegistry, pkg } from './support/environments'
import { expect, test } from './support/fixtures'
import { git, uuidOf } from './support/registry'

const manifest = (version: string) =>
  `[[Units]]\nuuid = "${uuidOf('Units')}"\nversion = "${version}"\ngit-tree-sha1 = "${'a'.repeat(40)}"\n`

test('changes are marked, compared, staged, committed, pushed and pulled', async ({ box }) => {
  box.withoutJulia = true
  box.write({
    'Project.toml': `[deps]\nUnits = "${uuidOf('Units')}"\n`,
    'Manifest.toml': manifest('1.0.0'),
    'src/a.jl': 'one\r\ntwo\r\nthree\r\nfour\r\n',
    [join(box.home, '.gitconfig')]: '[user]\nname = Test\nemail = test@example.org\n',
  })
  const run = (...args: string[]) => git(box.project, ...args)
  for (const command of ['init', 'add .', 'commit -m First', 'init --bare ../remote', 'remote add origin ../remote'])
    run(...command.split(' '))
  const app = await box.open({ 'src/a.jl': 'one\r\n2\r\nthree\r\nfour\r\n', 'Manifest.toml': manifest('2.0.0') })
  await expect(app.status).toContainText('master')
  await expect(app.treeItem('a.jl')).toHaveAttribute('title', 'Modified')
  await app.press('Mod+End')
  await app.type('five\n')
  await expect(app.group.locator('.git-modified')).toHaveCount(1)
  await expect(app.group.locator('.git-added')).toHaveCount(1)
  await app.shot('marks')

  await app.command('Switch Branch…')
  await app.choose('newer')
  await expect(app.status).toContainText('newer')
  await app.command('Show Git')
  const view = app.region('Git')
  await view.getByRole('treeitem', { name: /Manifest/ }).click()
  await expect(app.region('Changes').getByRole('listitem')).toHaveText('raised Units 1.0.0 → 2.0.0')
  await app.shot('package-diff')
  await app.button('Stage').click()
  await expect(app.tab('Manifest.toml (staged)')).toBeVisible()
  await view.getByRole('treeitem', { name: /a\.jl/ }).click()
  await expect(app.region('Changes').locator('.line-insert').first()).toBeVisible()
  await view.getByLabel('Commit message').fill('Raise Units')
  await app.shot('diff')
  await app.button('Commit').click()
  await expect(view.getByRole('treeitem', { name: /Manifest/ })).toHaveCount(0)
  expect(run('show', '--name-only', '--format=%s')).toBe('Raise Units\n\nManifest.toml')

  await app.button('Push').click()
  await expect(app.region('Terminal').getByRole('status')).toContainText('Exit code 0')
  run('reset', '--hard', 'HEAD~')
  await expect(app.status).toContainText('↓1')
  await app.button('Pull').click()
  await expect(app.page.getByText('The pull changed the environment of Demo')).toBeVisible()
  await expect(app.button('Instantiate')).toBeVisible()
  await app.expectAccessible()
})

test('a repository is cloned and instantiated, and its scripts become a package', { tag: '@slow' }, async ({ box }) => {
  installRegistry(box)
  pkg(box, 'add Units')
  box.write({ 'fit.jl': 'using Units\n\n# Doubles.\ntwice(x) = 2x\nn = 21\nscaled() = twice(n)\nprint(scaled())\n' })
  for (const command of ['init', 'add Project.toml fit.jl', 'commit -m First']) git(box.project, ...command.split(' '))
  const app = await box.launch()
  await app.command('Clone Repository…')
  await expect(app.dialog.getByRole('textbox').first()).toBeFocused()
  await app.type(box.project)
  await app.shot('clone')
  await app.press('Enter')
  await expect(app.treeItem('Manifest.toml')).toBeVisible({ timeout: 90_000 })

  const folder = join(box.home, 'Demo')
  await app.command('Turn Scripts into a Package…')
  await app.shot('scripts')
  await app.button('Preview').click()
  await expect(app.dialog).toContainText('scaled stays in fit.jl: it uses n')
  await app.shot('package-preview')
  expect(existsSync(join(folder, 'src'))).toBe(false)
  await app.button('Make Package').click()
  await expect(app.treeItem('test')).toBeVisible()
  await app.button('Undo').click()
  await expect.poll(() => git(folder, 'status', '--short')).toBe('?? Manifest.toml')
})

test('a folder that is opened through a link inside another repository is committed to its own', async ({ box }) => {
  box.withoutJulia = true
  const [own, link] = [join(box.root, 'own'), box.path('link')]
  box.write({
    'other.jl': '',
    [join(own, 'sub', 'deep', 'a.jl')]: '1\n',
    [join(box.home, '.gitconfig')]: '[user]\nname = Test\nemail = test@example.org\n',
  })
  for (const folder of [own, box.project])
    for (const command of ['init', 'add .', 'commit -m First']) git(folder, ...command.split(' '))
  symlinkSync(join(own, 'sub'), link)
  box.write({ [join(link, 'deep', 'a.jl')]: '2\n' })
  const app = await box.launch([link, join(link, 'deep', 'a.jl')])
  await expect(app.treeItem('deep')).toHaveAttribute('title', 'Holds changes')
  await expect(app.group.locator('.git-modified')).toHaveCount(1)
  await app.command('Show Git')
  await expect(app.region('Git').getByRole('treeitem', { name: /a\.jl/ })).toContainText('a.jl sub/deep')
  await app.button('Stage All').click()
  await app.page.getByLabel('Commit message').fill('Second')
  await app.button('Commit').click()
  await expect(app.region('Git')).toContainText('Everything is committed')
  expect([own, box.project].map((folder) => git(folder, 'log', '-1', '--format=%s'))).toEqual(['Second', 'First'])
})
