import type { ReactElement } from 'react'
import type { Environment } from '@common/features/environments/model'
import { baseName } from '@common/platform/paths'
import { openFile } from '@renderer/editor/documents'
import { Button } from '@renderer/ui/Button'
import { TONE_ICONS } from '@renderer/ui/tone'
import { attempt } from '@renderer/workbench/notifications'
import { applyFix } from '../state/changes'

export function Problems({ environment: { folder, problems, readOnly } }: { environment: Environment }): ReactElement {
  return (
    <ul className="findings" aria-label="Findings">
      {problems.map(({ severity, message, fix, file, line }, index) => {
        const Icon = TONE_ICONS[severity]
        const isOffered = fix && !(readOnly && 'operation' in fix && fix.operation.kind !== 'instantiate')
        return (
          <li key={index} data-tone={severity}>
            <Icon />
            <p>
              {message}{' '}
              {file && line && fix && 'operation' in fix && (
                <button type="button" className="link" onClick={() => attempt(() => openFile({ path: file, line }))}>
                  {baseName(file)}:{line}
                </button>
              )}
            </p>
            {isOffered && <Button onClick={() => applyFix(folder, fix)}>{fix.label}</Button>}
          </li>
        )
      })}
    </ul>
  )
}
