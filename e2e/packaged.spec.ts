import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from './support/fixtures'
import { ROOT } from './support/sandbox'

test('the packaged app runs Julia, lists files and opens the example', async ({ box }) => {
  test.skip(process.platform !== 'linux', 'Only the Linux package has been tried.')
  test.setTimeout(300_000)
  const output = join(box.root, 'dist')
  await promisify(execFile)(process.execPath, [
    join(ROOT, 'scripts', 'package.mjs'),
    `--config.directories.output=${output}`,
  ])
  const app = await box.open(
    { 'a.jl': '6 * 7\n', 'b.jl': '' },
    { executable: join(output, 'linux-unpacked', 'trefoil') },
  )
  expect(await app.app.evaluate((electron) => electron.app.isPackaged)).toBe(true)
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText(['42'])
  await app.openFile('b.jl')
  await app.command('Add Packages')
  await app.type('Linear')
  await expect(app.dialog.getByRole('option').first()).toContainText('LinearAlgebra')
  await app.press('Escape')
  const opened = app.app.waitForEvent('window')
  await app.command('Open Example Project')
  await expect((await opened).getByRole('tab', { name: 'tour.jl' })).toBeVisible()
})
