import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { makeRegistry } from './registry'
import type { Sandbox } from './sandbox'
import type { Trefoil } from './trefoil'

export function installRegistry(box: Sandbox) {
  makeRegistry(join(box.depot, 'registries', 'Local'), join(box.root, 'repositories'))
}

/** Runs `pkg>` commands on the project with the real Pkg, from outside the app. */
export function pkg(box: Sandbox, commands: string) {
  box.julia(
    `using Pkg; cd(${JSON.stringify(box.project)}); pkg"${commands}"`,
    `--project=${box.project}`,
    '--compile=min',
  )
}

export const bothFiles = (box: Sandbox) =>
  ['Project.toml', 'Manifest.toml'].map((name) => (existsSync(box.path(name)) ? box.read(name) : null))

/** The environment manager of one window. */
export class Manager {
  constructor(readonly app: Trefoil) {}

  static async open(app: Trefoil) {
    await app.resizeWindow(1400, 1000)
    await app.command('Manage Environment')
    const manager = new Manager(app)
    await expect(manager.view.getByRole('heading', { level: 1 })).toBeVisible()
    return manager
  }

  get view() {
    return this.app.region('Environment Manager')
  }
  get changes() {
    return this.view.getByRole('list', { name: 'Package changes' }).getByRole('listitem')
  }
  get findings() {
    return this.view.getByRole('list', { name: 'Findings' }).getByRole('listitem')
  }
  get details() {
    return this.view.getByRole('complementary')
  }

  button(name: string) {
    return this.view.getByRole('button', { name, exact: true })
  }
  row(name: string) {
    return this.view.getByRole('row', { name: new RegExp(`^${name} `) })
  }

  async show(section: string) {
    await this.view.getByRole('tab', { name: section }).click()
  }

  async act(name: string, action: string) {
    await this.row(name).click()
    await this.details.getByRole('button', { name: action, exact: true }).click()
  }

  async add(text: string, command = 'Add Packages') {
    await this.app.command(command)
    await expect(this.app.dialog.locator('input').first()).toBeFocused()
    await this.app.type(text)
    await this.app.button('Preview').click()
  }

  async apply(changes?: (string | RegExp)[]) {
    await expect(this.button('Apply')).toBeVisible({ timeout: 90_000 })
    if (changes) await expect(this.changes).toHaveText(changes)
    await this.button('Apply').click()
    await expect(this.view.getByRole('tab', { name: 'Change' })).toHaveCount(0)
  }
}
