import { expect, test } from './support/fixtures'
import { uuidOf } from './support/registry'

test('a docstring is inserted, previewed and doctested, and built pages are shown apart from the app', async ({
  box,
}) => {
  const app = await box.open({
    'src/Shapes.jl':
      'module Shapes\nexport area\n"""\n!!! note\n    Is \\"fast\\": ``a^2``.\n\n```jldoctest\njulia> area(2)\n4\n\njulia> area(3)\n10\n```\n"""\narea(side) = side^2\nfunction volume(side::Real, n = 3; unit = "m")\n    side^n\nend\nend\n',
    'Project.toml': `name = "Shapes"\nuuid = "${uuidOf('Shapes')}"\n`,
    'README.md': '# Shapes\n',
    'docs/make.jl': 'using Documenter\n',
    'docs/build/index.html': '<link rel="stylesheet" href="a.css"><a href="next/">Next</a>',
    'docs/build/a.css': 'a { color: rgb(1, 2, 3) }',
    'docs/build/next/index.html':
      '<script>let seen = typeof trefoil; try { parent.trefoil; seen = "reached" } catch {} document.write("app: " + seen)</script>',
  })
  const preview = app.region('Preview')
  await app.command('Show Preview')
  await app.goToLine(4)
  await expect(preview.getByRole('note')).toContainText('Is "fast"')
  await expect(preview.locator('.katex')).toBeVisible()

  await app.group.locator('.gutter-button').click()
  await expect(app.dialog.getByRole('group', { name: 'Difference' }).locator('mark')).toHaveText(['10', '9'])
  await app.shot('doctest')
  await app.press('Escape')
  await expect(app.group.locator('.gutter-failed')).toBeVisible()

  await app.goToLine(17)
  await app.command('Insert Docstring')
  await expect(preview).toContainText('Keywords')
  await app.type('Of a **cube**.')
  await expect(preview.locator('strong')).toHaveText('cube')
  await expect(preview.getByRole('listitem')).toHaveText(['side::Real:', 'n = 3:', 'unit = "m":'])
  await app.shot('preview')
  await app.openFile('README.md')
  await app.press('Mod+End')
  await app.type('## More')
  await expect(preview.getByRole('heading')).toHaveText(['Shapes', 'More'])
  await app.expectAccessible()

  await app.command('Build Documentation')
  await expect(app.page.getByRole('button', { name: /^Add Documenter to / })).toBeVisible()
  await app.command('View Built Documentation')
  // Playwright cannot see into a frame of another origin here, but Electron can.
  const inFrame = (code: string) =>
    app.app.evaluate(
      ({ BrowserWindow }, script) =>
        BrowserWindow.getAllWindows()[0]
          .webContents.mainFrame.frames[0]?.executeJavaScript(script)
          .catch(() => ''),
      code,
    )
  await expect
    .poll(() => inFrame('document.links[0] && getComputedStyle(document.links[0]).color'))
    .toBe('rgb(1, 2, 3)')
  expect(
    await inFrame(
      'new Promise((done) => Object.assign(document.head.appendChild(document.createElement("link")), { onload: () => done("read"), onerror: () => done("refused"), rel: "stylesheet", href: "..%2fmake.jl" }))',
    ),
  ).toBe('refused')
  await inFrame('setTimeout(() => document.links[0].click())')
  await expect.poll(() => inFrame('document.body?.innerText')).toBe('app: undefined')
})
