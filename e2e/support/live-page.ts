// The page's modules on a window's real services. For unit tests that begin `// @vitest-environment happy-dom`.
import { readFileSync } from 'node:fs'
import { register } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createElement } from 'react'
import { createRoot } from 'react-dom/client'
import { onTestFinished, vi } from 'vitest'
import type { Transport } from '@common/platform/contract/define'
import { liveServices } from './live-julia'
import { scratch } from './scratch'

register(pathToFileURL(join(__dirname, 'empty-styles.mjs')).href)
// Monaco asks as it loads, and happy-dom lacks it.
document.queryCommandSupported = () => false

type Services = Awaited<ReturnType<typeof liveServices>>

/** A way to the services that can be slow, or cut as when a page has been killed. */
function linkTo(transport: Transport) {
  let isCut = false
  const held = new Map<string, Promise<void>>()
  const calls: Promise<unknown>[] = []
  const link: Transport = {
    async call(service, method, input) {
      if (isCut) return new Promise(() => {})
      const reply = transport.call(service, method, input)
      calls.push(reply)
      await reply
      await held.get(`${service}.${method}`)
      return reply
    },
    listen: (listener) => transport.listen((...event) => void (isCut || listener(...event))),
  }
  /** Holds back the real answers until the returned function is called. */
  function holdAnswers(service: string, method: string) {
    let release!: () => void
    held.set(`${service}.${method}`, new Promise((resolve) => (release = resolve)))
    return release
  }
  return { link, holdAnswers, settled: () => Promise.all(calls), cut: () => void (isCut = true) }
}

/** Clicks a button of the dialog that is, or is about to be, open. It returns the dialog's title. */
async function answer(label: string) {
  const button = await vi.waitUntil(
    () =>
      [...document.querySelectorAll<HTMLElement>('[role=dialog] button')].find((each) => each.textContent === label),
    { timeout: 10_000 },
  )
  const title = document.querySelector('[role=dialog] h2')!.textContent
  button.click()
  return title
}

async function loadPage(services: Services) {
  const { link, holdAnswers, settled, cut } = linkTo(services.transport)
  window.trefoil = link
  // The modules hold the page's state, so each page has its own.
  vi.resetModules()
  const workspace = await import('@renderer/workbench/workspace')
  const settings = await import('@renderer/workbench/settings')
  await Promise.all([workspace.loadWorkspace(), settings.loadSettings()])
  const { Overlays } = await import('@renderer/workbench/overlay')
  const { useNotifications } = await import('@renderer/workbench/notifications')
  const root = createRoot(document.body.appendChild(document.createElement('div')))
  root.render(createElement(Overlays))
  function kill() {
    cut()
    root.unmount()
  }
  onTestFinished(async () => {
    kill()
    await settled()
  })
  return {
    ...services,
    ...settings,
    answer,
    holdAnswers,
    /** Waits for the calls that the page has made so far. */
    settled,
    kill,
    path: (name: string) => join(services.folder, name),
    read: (name: string) => readFileSync(join(services.folder, name), 'utf8'),
    notices: () => useNotifications.getState().map(({ message }) => message),
    /** Stores what a closing window stores. */
    store: (await import('@renderer/workbench/lifecycle')).storeEverything,
    /** Ends this page without warning, and loads another on the same services. */
    reload: () => (kill(), loadPage(services)),
  }
}

export type LivePage = Awaited<ReturnType<typeof loadPage>>

/** A fresh page, whose project has these files. Import the modules under test after this, to get the page's own. */
export const livePage = async (files: Record<string, string | Buffer> = {}) =>
  loadPage(await liveServices({ folder: scratch(files), isCompiled: false }))
