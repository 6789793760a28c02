import { cp } from 'node:fs/promises'
import { join } from 'node:path'
import type { AppContext } from '@main/julia/setup/context'
import { explaining } from '@main/platform/files/fs-errors'

const EXAMPLE = 'Epidemic'

/** A copy, so that it can be edited. Edits are kept from one opening to the next. */
export async function copyExample({ home, resources, trust }: AppContext): Promise<string> {
  const folder = join(home, 'examples', EXAMPLE)
  const original = join(resources, 'assets', 'examples', EXAMPLE)
  await explaining('copy', folder, cp(original, folder, { recursive: true, force: false }))
  trust.grant(folder)
  return folder
}
