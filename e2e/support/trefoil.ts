import AxeBuilder from '@axe-core/playwright'
import { expect, type ElectronApplication, type Page } from '@playwright/test'

/** One window of the running app, driven as a person would drive it. */
export class Trefoil {
  readonly pageErrors: string[] = []

  constructor(
    readonly app: ElectronApplication,
    readonly page: Page,
  ) {
    page.on('pageerror', (error) => this.pageErrors.push(error.stack ?? error.message))
    app?.process().stderr?.on('data', (said) => said.includes('trefoil: uncaught') && this.pageErrors.push(`${said}`))
  }

  get status() {
    return this.page.getByRole('contentinfo', { name: 'Status bar' })
  }
  get group() {
    return this.page.locator('.tab-group[data-active="true"]')
  }
  get input() {
    return this.group.getByRole('textbox', { name: /^Editor: / })
  }
  get results() {
    return this.group.locator('.inline-result')
  }
  get repl() {
    return this.region('REPL')
  }
  get screen() {
    return this.repl.locator('.xterm-rows')
  }
  get errorNotice() {
    return this.page.locator('.toast[role="alert"]')
  }
  get dialog() {
    return this.page.getByRole('dialog')
  }

  region(name: string) {
    return this.page.getByRole('region', { name, exact: true })
  }
  tab(name: string) {
    return this.page.getByRole('tab', { name, exact: true })
  }
  button(name: string) {
    return this.page.getByRole('button', { name, exact: true })
  }
  variable(name: string) {
    return this.region('Variables').getByRole('row', { name, exact: true })
  }
  treeItem(name: string) {
    return this.page.getByRole('treeitem', { name, exact: true })
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key.replace('Mod', 'ControlOrMeta'))
  }

  async type(text: string) {
    // Playwright would insert a tab as text, and not press the key.
    for (const part of text.split(/(\t)/)) await (part === '\t' ? this.press('Tab') : this.page.keyboard.type(part))
  }

  async command(title: string) {
    await this.press('Mod+Shift+P')
    await this.choose(title)
  }

  /** Picks from the open list of choices. */
  async choose(label: string) {
    const field = this.dialog.getByRole('combobox')
    // A command that work in progress has yet to enable is listed when the search is next typed.
    await expect(async () => {
      await field.clear()
      await field.fill(label)
      await expect(this.dialog.getByRole('option').first()).toContainText(label, { timeout: 2000 })
    }).toPass({ timeout: 30_000 })
    await this.press('Enter')
  }

  async goToLine(line: number, column = 1) {
    await this.press('Mod+1', 'Control+G')
    await this.type(`${line}:${column}\n`)
    await expect(this.status).toContainText(`Ln ${line},`)
  }

  async openFile(name: string) {
    await this.press('Mod+P')
    await this.type(`${name}\n`)
    await expect(
      this.group.getByRole('textbox', { name: `Editor: ${name.split('/').at(-1)!.split(':')[0]}` }),
    ).toBeFocused()
  }

  /** The lines that the editor shows, top to bottom. */
  editorText(group = this.group) {
    return group.locator('.view-line').evaluateAll((lines: HTMLElement[]) =>
      lines
        .sort((a, b) => parseFloat(a.style.top) - parseFloat(b.style.top))
        .map((line) => line.textContent!.replaceAll('\u00a0', ' '))
        .join('\n'),
    )
  }

  async expectEditor(text: string) {
    await expect.poll(() => this.editorText()).toBe(text)
  }

  /** The rows that the terminal shows, without the blank ones at the end. */
  async screenText() {
    const rows = await this.screen.locator('> div').allTextContents()
    return rows
      .map((row) => row.replaceAll('\u00a0', ' ').trimEnd())
      .join('\n')
      .trimEnd()
  }

  async expectScreen(pattern: RegExp) {
    await expect.poll(() => this.screenText()).toMatch(pattern)
  }

  async idle() {
    await expect(this.status).toContainText('Idle')
  }

  async busy() {
    await expect(this.status).toContainText('Busy')
  }

  async focusRepl() {
    await this.press('Control+`')
    await expect(this.repl.getByRole('textbox', { name: 'Terminal input' })).toBeFocused()
  }

  /** Types a line at the prompt. */
  async enter(line: string) {
    await this.focusRepl()
    await this.type(`${line}\n`)
  }

  /** Julia's process id, as Julia reports it. */
  async juliaPid() {
    await this.enter('println("pid=", getpid())')
    await this.expectScreen(/pid=\d+\n\njulia>$/)
    return Number(/pid=(\d+)\n\njulia>$/.exec(await this.screenText())![1])
  }

  /** The middle of some text on the terminal's screen, in the last row that holds it. */
  async screenPoint(text: string) {
    await expect(this.screen).toContainText(text)
    return this.screen.evaluate((rows, wanted) => {
      const row = [...rows.children].findLast((candidate) => candidate.textContent!.includes(wanted))!
      let offset = row.textContent!.indexOf(wanted) + Math.floor(wanted.length / 2)
      const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT)
      while (walker.nextNode() && offset >= walker.currentNode.textContent!.length)
        offset -= walker.currentNode.textContent!.length
      const range = new Range()
      range.setStart(walker.currentNode, offset)
      range.setEnd(walker.currentNode, offset + 1)
      const { x, y, width, height } = range.getBoundingClientRect()
      return { x: x + width / 2, y: y + height / 2 }
    }, text)
  }

  async clickLink(text: string) {
    const { x, y } = await this.screenPoint(text)
    await this.page.mouse.move(x, y)
    await expect(this.repl.locator('.xterm-cursor-pointer')).toBeVisible()
    await this.page.mouse.click(x, y)
  }

  /** The display's own pointer enters a window that opens or grows beneath it. That would close a hover. */
  async ignoreRealPointer() {
    await this.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setIgnoreMouseEvents(true))
  }

  /** Native file dialogs cannot be driven, so they are given their answer. */
  async answerFileDialogs(path: string) {
    await this.app.evaluate(({ dialog }, answer) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [answer] })
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: answer })
    }, path)
  }

  async resizeWindow(width: number, height: number) {
    await this.app.evaluate(
      ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(size.width, size.height),
      { width, height },
    )
    await expect.poll(() => this.page.evaluate(() => innerWidth)).toBe(width)
  }

  clipboardText() {
    return this.page.evaluate(() => navigator.clipboard.readText())
  }

  async expectAccessible(check: typeof expect.soft = expect) {
    const { violations } = await new AxeBuilder({ page: this.page })
      .setLegacyMode()
      .exclude('.margin-view-overlays')
      .analyze()
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
    check(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([])
  }

  async useTheme(theme: string) {
    await this.page.evaluate(`trefoil.call('settings', 'update', { theme: '${theme}' })`)
    await expect(this.page.locator('html')).toHaveAttribute('data-theme', theme)
  }

  /** With TREFOIL_SCREENSHOTS set to a folder, saves the window there in both themes. */
  async shot(name: string) {
    const folder = process.env.TREFOIL_SCREENSHOTS
    for (const theme of folder ? ['dark', 'light'] : []) {
      await this.useTheme(theme)
      await this.page.screenshot({ path: `${folder}/${name}-${theme}.png` })
    }
  }

  /** As the title bar's button does. It may be asked about. */
  async closeWindow() {
    await this.app.evaluate(({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()))
  }

  /** Answers the question that ending busy work raises. */
  async anyway(verb: string) {
    await this.dialog.getByRole('button', { name: `${verb} Anyway` }).click()
  }

  async quit() {
    await this.app?.close().catch(() => {})
  }

  pid() {
    return this.app.evaluate(() => process.pid)
  }

  /** Kills the page's process, and waits for the new page. Playwright cannot follow, so use `inNewPage` after it. */
  async killPage() {
    await this.app.evaluate(async ({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0]
      const reloaded = new Promise((resolve) => webContents.once('did-finish-load', resolve))
      process.kill(webContents.getOSProcessId(), 'SIGKILL')
      await reloaded
    })
  }

  inNewPage(code: string) {
    return this.app.evaluate(
      ({ BrowserWindow }, given) => BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(given),
      code,
    )
  }

  /** As `kill -9` would end it. */
  async kill() {
    const closed = this.app.waitForEvent('close')
    process.kill(await this.app.evaluate(() => process.pid), 'SIGKILL')
    await closed
  }
}
