import { Recycle, Split } from 'lucide-react'
import type { ReactElement } from 'react'
import type { ProfileTotal } from '@common/features/inspecting/profile'
import { baseName, isAbsolutePath, isWithin } from '@common/platform/paths'
import { workspace } from '@renderer/workbench/workspace'

export const MARKS = [
  { key: 'collecting', name: 'Garbage collection', Icon: Recycle },
  { key: 'dispatching', name: 'Run-time dispatch', Icon: Split },
] as const

export function Marks({ of }: { of: ProfileTotal }): ReactElement {
  return (
    <>
      {MARKS.map(
        ({ key, name, Icon }) => of[key] > 0 && <Icon key={key} role="img" aria-label={name} data-mark={key} />,
      )}
    </>
  )
}

/** Whether it is the user's own code, and not Julia's or a package's. */
export const isOwn = ({ file }: ProfileTotal): boolean =>
  isAbsolutePath(file)
    ? workspace.folder !== null && isWithin(workspace.folder, file)
    : /^(REPL\[|Untitled-)/.test(file)

export function matcherFor(query: string): (frame: ProfileTotal) => boolean {
  const wanted = query.trim().toLowerCase()
  return ({ name, file }) => name.toLowerCase().includes(wanted) || baseName(file).toLowerCase().includes(wanted)
}
