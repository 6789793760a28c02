// The home, the depot and the project are symbolic links here. Julia resolves them in some paths and not in others.
import { execFile } from 'node:child_process'
import { lstatSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { Manager } from './support/environments'
import { expect, test } from './support/fixtures'
import { packageFiles, uuidOf, writeAll } from './support/registry'
import { ROOT } from './support/sandbox'

test.use({ isLinked: true })

test('a file that Julia names by its real path is the file that is open', async ({ box }) => {
  const app = await box.openReady({ 'a.jl': 'f() = error("no")\n', 'Project.toml': '' })
  await app.enter('include("a.jl"); println(methods(f).ms[1].file); edit(f)')
  await app.expectScreen(/mounts.disk.Demo.a\.jl/)
  await expect(app.input).toBeFocused()
  await app.type('# edited\n')
  await expect(app.group.getByRole('tab')).toHaveText(['a.jl'])

  await app.answerFileDialogs(join(realpathSync(box.project), 'b.jl'))
  await app.command('Save As…')
  await expect(app.treeItem('b.jl')).toHaveAttribute('aria-selected', 'true')
  expect(lstatSync(box.project).isSymbolicLink()).toBe(true)
})

test('activating the working folder is the same environment, with one history', async ({ box }) => {
  const app = await box.openReady({ 'Project.toml': '' })
  await app.command('Manage Environment')
  await app.enter('import Pkg; Pkg.activate("."); println("active: ", Base.active_project())')
  await app.expectScreen(/active: .*mounts.disk.Demo/)
  await app.idle()
  await app.command('Manage Environment')
  await expect(app.region('Environment Manager')).toBeVisible()
  await expect(app.group.getByRole('tablist', { name: 'Open editors' }).getByRole('tab')).toHaveCount(2)
})

test('`trefoil` from a shell in the folder reaches the window that is open', async ({ box }) => {
  box.withoutJulia = true
  const app = await box.open({ 'a.jl': '', 'b.jl': '' })
  const env = { ...box.env, ELECTRON_OVERRIDE_DIST_PATH: join(process.env.TREFOIL_ELECTRON!, '..') }
  for (const args of [['b.jl'], ['.', 'a.jl']]) {
    await promisify(execFile)(process.execPath, [join(ROOT, 'bin', 'trefoil.mjs'), ...args], { cwd: box.project, env })
    await expect(app.tab(args.at(-1)!)).toHaveAttribute('aria-selected', 'true')
  }
  await expect(app.group.getByRole('tab')).toHaveText(['a.jl', 'b.jl'])
  expect(app.app.windows()).toHaveLength(1)
})

test('Health says what Julia does with a developed package beside the folder’s real place', async ({ box }) => {
  const beside = join(realpathSync(box.project), '..', 'Sibling')
  writeAll(beside, packageFiles('Sibling', '0.1.0'))
  writeAll(box.path('../Other'), packageFiles('Other', '0.1.0'))
  const entry = (name: string, path: string) => `[[${name}]]\nuuid = "${uuidOf(name)}"\npath = "${path}"\n`
  const app = await box.open({
    'Project.toml': `[deps]\nSibling = "${uuidOf('Sibling')}"\nOther = "${uuidOf('Other')}"\n`,
    'Manifest.toml': entry('Sibling', '../Sibling') + entry('Other', box.path('../Other')),
  })
  const finds = (project: string) =>
    box.julia('print(Base.find_package("Sibling") !== nothing)', `--project=${project}`)
  expect([finds(box.project), finds(realpathSync(box.project))]).toEqual(['false', 'true'])
  const manager = await Manager.open(app)
  await manager.show('Health')
  await expect(manager.findings.first()).toContainText(
    `through the link to this folder. Open ${realpathSync(box.project)}`,
  )
  // A relative path would no longer be found either.
  await expect(manager.findings.filter({ hasText: 'absolute path' }).getByRole('button')).toHaveText('Open Manifest')
})
