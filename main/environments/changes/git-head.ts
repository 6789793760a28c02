import { execFile } from 'node:child_process'
import { basename, dirname } from 'node:path'
import { promisify } from 'node:util'
import { MAX_TOML_BYTES } from '@common/limits'
import { findOnPath } from '../../julia/executables'
import type { Location } from '../locate'
import type { FileSet } from './file-set'

/** The committed files, or null where the project file is not in git. A manifest that git does not track stays as it is. */
export async function filesAtHead({ projectFile, manifestFile }: Location, now: FileSet): Promise<FileSet | null> {
  const git = await findOnPath('git', process.env.PATH)
  if (!git) return null
  const files = new Map(now)
  for (const path of new Set([projectFile, manifestFile, ...now.keys()])) {
    // `cat-file` runs no filter or hook that a repository could name.
    const options = {
      cwd: dirname(path),
      encoding: 'buffer' as const,
      maxBuffer: MAX_TOML_BYTES,
      env: { ...process.env, GIT_NO_LAZY_FETCH: '1' },
    }
    const found = await promisify(execFile)(git, ['cat-file', 'blob', `HEAD:./${basename(path)}`], options).catch(
      () => null,
    )
    if (found) files.set(path, found.stdout)
    else if (path === projectFile) return null
  }
  return files
}
