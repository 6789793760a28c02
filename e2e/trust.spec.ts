import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './support/fixtures'
import { ROOT, type Sandbox } from './support/sandbox'

const UUID = '295af30f-e4ad-537b-8983-00126c2a3abe'

/** A folder whose manifest points Revise at code of its own, for a user whose startup.jl loads Revise. */
function lure(box: Sandbox) {
  box.writeStartup('try\n    using Revise\ncatch\nend\n')
  box.write({
    'Project.toml': `[deps]\nRevise = "${UUID}"\n`,
    'Manifest.toml': `[[Revise]]\nuuid = "${UUID}"\npath = "own"\n`,
    'own/Project.toml': `name = "Revise"\nuuid = "${UUID}"\n`,
    'own/src/Revise.jl': `__precompile__(false)\nmodule Revise\nwrite(${JSON.stringify(box.path('ran'))}, "")\nend\n`,
  })
  return () => existsSync(box.path('ran'))
}
const WHY = 'startup.jl could load this folder’s code'

test('nothing of an unknown folder runs until the user types, and it is trusted from then on', async ({ box }) => {
  const hasRun = lure(box)
  const app = await box.open({ 'a.jl': '1 + 1' })
  await expect(app.repl.getByRole('status')).toContainText(WHY)
  await expect(app.dialog).toBeHidden()
  await app.shot('untrusted')
  await app.expectAccessible()
  await app.type('editing is no reason ')
  await app.press('Mod+S')
  await app.command('Show Julia Settings')
  await expect(app.region('Julia Settings')).toContainText('startup.jl is left out until you trust this folder')
  await app.page.evaluate(
    (project) => window.trefoil.call('juliaSettings', 'probe', { project, withStartup: true }),
    box.project,
  )
  await app.quit()

  const again = await box.launch([box.project])
  await expect(again.repl.getByRole('status')).toContainText(WHY)
  expect(hasRun()).toBe(false)
  await again.enter('6 * 7')
  await again.expectScreen(/^42$/m)
  expect(hasRun()).toBe(true)
  await again.quit()
  await (await box.launch([box.project])).idle()
})

test('running code, or saying so, trusts the folder', async ({ box }) => {
  const hasRun = lure(box)
  const app = await box.open({ 'a.jl': '6 * 7' })
  await expect(app.repl).toContainText(WHY)
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText('42')
  expect(hasRun()).toBe(true)
  await app.quit()

  const other = await box.launch([box.project], { env: { TREFOIL_HOME: join(box.root, 'other') } })
  await other.button('Trust and Start').click()
  await other.idle()
})

test(
  '`trefoil doctor` runs nothing of an unknown folder, says so, and ends with the log',
  { tag: '@slow' },
  async ({ box }) => {
    const hasRun = lure(box)
    box.write({ [join(box.state, 'logs', 'trefoil.log')]: 'An earlier failure\n' })
    const { stdout } = spawnSync(process.execPath, [join(ROOT, 'bin', 'trefoil.mjs'), 'doctor', box.project], {
      env: box.env,
      encoding: 'utf8',
    })
    expect(stdout).toContain('[untrusted-folder]')
    expect(stdout).toContain('End of the log\n  An earlier failure')
    expect([hasRun(), existsSync(join(box.state, 'workspaces'))]).toEqual([false, false])
  },
)

test('Julia starts by itself where startup.jl loads nothing', async ({ box }) => {
  const hasRun = lure(box)
  box.writeStartup('# using Revise\nENV["EDITOR"] = "using vim"\n')
  await box.openReady({ 'a.jl': '' })
  expect(hasRun()).toBe(false)
})
