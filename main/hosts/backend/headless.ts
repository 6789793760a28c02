import { BridgeImages } from '@main/julia/bridge/images'
import { Helpers } from '@main/julia/helper/helpers'
import type { AppContext } from '@main/julia/setup/context'
import { openLog } from '@main/platform/log/log'
import { trefoilHome } from '@main/platform/storage/home'
import { Notices } from '@main/platform/storage/notices'
import { SettingsStore } from '@main/platform/storage/settings-store'
import { Trust } from '@main/platform/storage/trust'
import { Versions } from '@main/platform/storage/versions'

/** Gives `work` what the windows would share, for a command that has none. */
export async function headless<Result>(resources: string, work: (app: AppContext) => Promise<Result>): Promise<Result> {
  const home = trefoilHome()
  openLog(home)
  const notices = new Notices()
  const helpers = new Helpers(resources)
  const images = new BridgeImages(home, resources)
  const versions = new Versions(home, notices)
  const trashItem = (): Promise<void> => Promise.reject(new Error('There is no desktop.'))
  try {
    return await work({
      home,
      resources,
      notices,
      helpers,
      images,
      trust: new Trust(home, notices),
      versions,
      trashItem,
      settings: await new SettingsStore(home, notices).load(),
    })
  } finally {
    helpers.dispose()
    await Promise.all([images.dispose(), versions.settled()])
    for (const notice of notices.take()) console.error(`trefoil: ${notice}`)
  }
}

/** Waits until a pipe has taken all of it, since Electron exits at once. */
export const print = (text: string): Promise<unknown> =>
  new Promise((resolve) => process.stdout.write(`${text}\n`, resolve))

export const exitCodeFor = (problems: { severity: string }[]): number =>
  problems.some(({ severity }) => severity === 'error') ? 1 : 0
