import { expect, test } from './support/fixtures'
import type { Trefoil } from './support/trefoil'

/** The design token that colours the first span holding `text`. */
function colourOf(app: Trefoil, text: string) {
  return app.group
    .locator('.view-line span span', { hasText: text })
    .first()
    .evaluate((span) => {
      const probe = document.body.appendChild(document.createElement('i'))
      const names = ['keyword', 'function', 'string', 'docstring', 'number', 'symbol', 'macro', 'comment']
      const name = names.find((candidate) => {
        probe.style.color = `var(--syntax-${candidate})`
        return getComputedStyle(probe).color === getComputedStyle(span).color
      })
      probe.remove()
      return name ?? 'plain'
    })
}

test('Julia, TOML and Markdown are coloured', async ({ box }) => {
  box.withoutJulia = true
  const app = await box.open({
    'a.jl':
      '#= a #= b =# still =# plain1\n"""\nDocs\n"""\nf(x) = @show "v $(42) w" r"$raw" :sym A\' * plain2\' \'c\'\n',
    'Project.toml': '[deps]\nSHA = "ea8e"\n',
    'notes.md': '# Title\n```julia\n@time 1\n```\n',
  })
  const expectColours = async (colours: Record<string, string>) => {
    for (const [text, colour] of Object.entries(colours))
      await expect.poll(() => colourOf(app, text), { message: text }).toBe(colour)
  }
  await expectColours({
    still: 'comment',
    plain1: 'plain',
    Docs: 'docstring',
    '@show': 'macro',
    42: 'number',
    $raw: 'string',
    ':sym': 'symbol',
    plain2: 'plain',
    "'c'": 'string',
  })
  await app.openFile('Project.toml')
  await expectColours({ deps: 'keyword', SHA: 'function', ea8e: 'string' })
  await app.openFile('notes.md')
  await expectColours({ Title: 'keyword', '@time': 'macro' })
})

test('indenting follows Julia’s blocks', async ({ box }) => {
  const app = await box.open({ 'a.jl': '' })
  await app.type('function f(a)\nif a[end] > 0\nendpoint = [x for x in a]\nelse\n\nif true; 1 end\n2\nend\nend\n')
  // Monaco closes a bracket only on a line that it has coloured, which it does once it draws.
  await expect.poll(() => app.editorText()).toMatch(/\nend\n$/)
  await app.type('g(\n1')
  await app.expectEditor(
    'function f(a)\n    if a[end] > 0\n        endpoint = [x for x in a]\n    else\n\n        if true; 1 end\n        2\n    end\nend\ng(\n    1\n)',
  )
})

test('a backslash name and Tab gives its symbol, and Tab still indents', async ({ box }) => {
  const app = await box.open({ 'a.jl': '' })
  await app.type('\\alpha\t = ')
  await app.expectEditor('α = ')
  await app.type('x\\_12\t \\in\t \\:cat:\t\n\t1 \\lambd')
  await expect(
    app.page
      .getByRole('option', { name: /^\\lambda/ })
      .or(app.page.getByRole('listitem', { name: /^\\lambda/ }))
      .first(),
  ).toBeVisible()
  await app.press('Tab')
  await app.expectEditor('α = x₁₂ ∈ 🐱\n    1 λ')
})

test('find and replace', async ({ box }) => {
  box.withoutJulia = true
  const app = await box.open({ 'a.jl': 'rate = 1\nrate + rate\n' })
  await app.command('Replace')
  await app.page.getByRole('textbox', { name: 'Find', exact: true }).fill('rate')
  await expect(app.page.locator('.matchesCount')).toContainText('of 3')
  await app.page.getByRole('textbox', { name: 'Replace', exact: true }).fill('β')
  await app.page.getByRole('button', { name: /^Replace All/ }).click()
  await app.press('Mod+S')
  await expect.poll(() => box.read('a.jl')).toBe('β = 1\nβ + β\n')
})

test('a split shows one document twice, and tabs move between groups', async ({ box }) => {
  box.withoutJulia = true
  const app = await box.open({ 'a.jl': 'one', 'b.jl': 'two' })
  const groups = app.page.locator('.tab-group')
  await app.press('Mod+\\')
  await expect(groups.nth(1).getByRole('textbox')).toBeFocused()
  await app.type('# ')
  await expect.poll(() => app.editorText(groups.first())).toBe('# one')
  await app.openFile('b.jl')
  await app.tab('b.jl').dragTo(groups.first().getByRole('tab'))
  await expect(groups.first().getByRole('tab')).toHaveText(['b.jl', 'a.jl'])
  await groups.nth(1).getByRole('tab').click({ button: 'middle' })
  await expect(groups).toHaveCount(1)
  await expect(app.tab('a.jl')).toHaveAttribute('data-dirty', 'true')
})

test('each tab keeps its cursor and its undo history', async ({ box }) => {
  box.withoutJulia = true
  const app = await box.open({ 'a.jl': '1\n2\n3\n', 'b.jl': '' })
  await app.goToLine(3)
  await app.type('x')
  await app.openFile('b.jl')
  await app.press('Control+Tab')
  await expect(app.status).toContainText('Ln 3, Col 2')
  await app.press('Mod+Z')
  await expect(app.tab('a.jl')).toHaveAttribute('data-dirty', 'false')
})

test('closing unsaved text asks first', async ({ box }) => {
  box.withoutJulia = true
  const app = await box.open({ 'a.jl': '' })
  await app.type('kept')
  await app.press('Mod+W')
  await app.button('Cancel').click()
  await app.press('Mod+W')
  await app.button('Save').click()
  await expect(app.tab('a.jl')).toHaveCount(0)
  expect(box.read('a.jl')).toBe('kept')

  await app.openFile('a.jl')
  await app.type('dropped')
  await expect.poll(() => box.backups()).toHaveLength(1)
  await app.press('Mod+W')
  await app.button('Don’t Save').click()
  await expect.poll(() => box.backups()).toEqual([])
  expect(box.read('a.jl')).toBe('kept')
})

test('a new file runs before it has a name, and Save gives it one', async ({ box }) => {
  const app = await box.open({})
  await app.press('Mod+N')
  await expect(app.input).toBeFocused()
  await app.type('@__LINE__() + 41')
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText(['42'])
  await app.answerFileDialogs(box.path('named.jl'))
  await app.press('Mod+S')
  await expect(app.tab('named.jl')).toHaveAttribute('data-dirty', 'false')
  await expect(app.treeItem('named.jl')).toBeVisible()
  await expect.poll(() => box.backups()).toEqual([])
})
