import { join } from 'node:path'
import { expect } from './fixtures'
import type { Sandbox } from './sandbox'
import type { Trefoil } from './trefoil'

export async function show(app: Trefoil, section: string) {
  await app.resizeWindow(1400, 1100)
  await app.command('Show Julia Settings')
  const view = app.region('Julia Settings')
  await view.getByRole('tab', { name: section }).click()
  return view
}

export async function restartAndAsk(app: Trefoil, code: string, answer: RegExp) {
  await app.button('Restart Julia 1').click()
  await expect(app.button('Restart Julia 1')).toHaveCount(0)
  await app.idle()
  await app.enter(code)
  await app.expectScreen(answer)
}

export const sharedEnvironment = (box: Sandbox) =>
  join(box.depot, 'environments', box.julia('print("v$(VERSION.major).$(VERSION.minor)")'))
export const addToShared = (box: Sandbox, command: string) => box.julia(`using Pkg; pkg"${command}"`)
