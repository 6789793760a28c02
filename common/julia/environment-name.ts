import { baseName, parentOf } from '@common/platform/paths'

/** What the `pkg>` prompt would call the environment of a project file: `@v1.10`, or its folder's name. */
export function environmentName(projectFile: string): string {
  const folder = parentOf(projectFile)
  return (baseName(parentOf(folder)) === 'environments' ? '@' : '') + baseName(folder)
}
