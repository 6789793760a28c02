import type { Settings } from '@common/contract/settings'
import { SettingsStore } from '../settings/store'
import { trefoilHome } from '../storage/home'
import { Notices } from '../storage/notices'

export async function loadSettings(): Promise<Settings> {
  const notices = new Notices()
  const { current } = await new SettingsStore(trefoilHome(), notices).load()
  for (const notice of notices.take()) console.error(`trefoil: ${notice}`)
  return current
}
