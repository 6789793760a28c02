import { expect, test } from './support/fixtures'
import { uuidOf } from './support/registry'

const MARKUP = '<img src=x onerror=alert(1)>'
/** Would clear a terminal, and ring its bell. */
const CONTROLS = '\x1b[2J\x07'

test(
  'markup and control characters in names, docstrings, values and metadata stay text',
  { tag: '@slow' },
  async ({ box }) => {
    test.skip(process.platform === 'win32', 'Windows allows no such file name.')
    const name = `${MARKUP}${CONTROLS}\n.jl`
    const text = `${MARKUP}\\e[2J\\a`
    const app = await box.openReady({
      [name]: `"${text}"\nf() = "${text}"\nvalue = f()\ntable = [(var"${MARKUP}" = value,)]\nerror("${MARKUP}")\n`,
      'test/runtests.jl': `using Test\n@testset "${text}" begin\n    @test "${text}" == ""\nend\n`,
      'Project.toml': `authors = ["${MARKUP}"]\n[deps]\n"${MARKUP}" = "${uuidOf('Odd')}"\n`,
      'Manifest.toml': `[["${MARKUP}"]]\nuuid = "${uuidOf('Odd')}"\npath = "odd"\nversion = "1.0.0"\n`,
      'odd/README.md': `${MARKUP}\n\n[link](javascript:alert(1))\n`,
    })
    async function expectAsText(place: ReturnType<typeof app.region>) {
      await expect(place).toContainText(MARKUP)
      await expect(app.page.locator('img[src="x"], [onerror], [href^="javascript"]')).toHaveCount(0)
    }
    await expectAsText(app.region('Files'))
    await expectAsText(app.group.getByRole('tablist'))
    await app.press('Mod+1', 'Mod+Shift+Enter')
    await expectAsText(app.results.first())
    await expectAsText(app.variable('value'))
    await app.variable('table').dblclick()
    await expectAsText(app.group.getByRole('columnheader').last())

    await app.group.getByRole('tab').first().click()
    await app.goToLine(3, 9)
    await app.press('Mod+Shift+D')
    await expectAsText(app.region('Documentation'))
    await app.command('Show Hover')
    await expectAsText(app.page.locator('.monaco-hover:not(.hidden)'))

    await app.command('Manage Environment')
    await app.group.getByRole('row').filter({ hasText: MARKUP }).click()
    await expectAsText(app.group.getByRole('complementary').locator('.markdown'))

    await app.command('Show Tests')
    await expectAsText(app.region('Tests'))
    await app.command('Run All Tests')
    await expect(app.region('Tests')).toContainText('1 failed', { timeout: 60_000 })
    await expectAsText(app.region('Tests'))
  },
)
