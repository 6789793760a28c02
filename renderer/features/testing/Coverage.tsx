import { Download, ScanLine, X } from 'lucide-react'
import type { ReactElement } from 'react'
import { hitsIn } from '@common/features/testing/lcov'
import type { FileCoverage } from '@common/features/testing/model'
import { formatCount } from '@common/platform/format'
import { openFile } from '@renderer/editor/documents'
import { Button, IconButton } from '@renderer/ui/Button'
import { EmptyState } from '@renderer/ui/EmptyState'
import { RowList } from '@renderer/ui/RowList'
import { attempt } from '@renderer/workbench/notifications'
import { displayPath } from '@renderer/workbench/workspace'
import { exportCoverage, runTests, useTests } from './store'

/** Rounded down, so that 100% means every line. */
const percentOf = ({ lines }: Pick<FileCoverage, 'lines'>): string =>
  `${Math.floor((100 * hitsIn({ lines })) / lines.length)}%`

export function Coverage(): ReactElement {
  const { coverage, isRunning } = useTests()
  if (!coverage?.length) {
    const run = (
      <Button disabled={isRunning} onClick={() => attempt(() => runTests(null, 'coverage'))}>
        Run with Coverage
      </Button>
    )
    return (
      <div className="fill">
        <EmptyState icon={ScanLine} title={coverage ? 'There is no code to cover' : 'No coverage yet'} actions={run}>
          See which lines of src the tests run, and which they miss.
        </EmptyState>
      </div>
    )
  }
  const lines = coverage.flatMap((file) => file.lines)
  const goTo = (file: FileCoverage, focus: boolean): void =>
    attempt(() => openFile({ path: file.path, line: file.lines.find(([, count]) => count === 0)?.[0] }, { focus }))
  return (
    <>
      <div className="coverage-total" role="group" aria-label="Total coverage">
        <b>{percentOf({ lines })}</b>
        <span className="muted truncate spacer">
          {formatCount(hitsIn({ lines }))} of {formatCount(lines.length)} lines
        </span>
        <IconButton icon={Download} label="Export LCOV…" onClick={() => attempt(exportCoverage)} />
        <IconButton icon={X} label="Clear Coverage" onClick={() => useTests.setState({ coverage: undefined })} />
      </div>
      <div className="fill">
        <RowList label="Coverage by file" rows={coverage} depthOf={() => 0} activate={goTo}>
          {(file) => (
            <>
              <span className="truncate spacer" title={`${hitsIn(file)} of ${file.lines.length} lines`}>
                {displayPath(file.path)}
              </span>
              <span className="coverage-bar">
                <span style={{ width: percentOf(file) }} />
              </span>
              <small className="coverage-share">{percentOf(file)}</small>
            </>
          )}
        </RowList>
      </div>
    </>
  )
}
