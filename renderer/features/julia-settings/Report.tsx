import { Copy } from 'lucide-react'
import { useState, type ReactElement } from 'react'
import { api } from '@renderer/api'
import { Button } from '@renderer/ui/Button'
import { Switch } from '@renderer/ui/Fields'
import { FormHeading } from '@renderer/ui/SectionTabs'
import { attempt } from '@renderer/workbench/notifications'
import { activeProject, runTask } from './store'

export function Report(): ReactElement {
  const [withJlls, setWithJlls] = useState(false)
  const [text, setText] = useState<string>()
  const make = async (): Promise<void> =>
    setText(
      (await runTask('Make the report', () => api.juliaSettings.doctor({ project: activeProject(), withJlls })))?.result
        .text,
    )
  return (
    <div className="stack">
      <FormHeading title="Report" hint="To attach to a bug report.">
        <Switch label="With JLLs" checked={withJlls} onChange={setWithJlls} />
        <span className="no-wrap">With JLLs</span>
        {text && (
          <Button icon={Copy} onClick={() => attempt(() => navigator.clipboard.writeText(text))}>
            Copy
          </Button>
        )}
        <Button variant="primary" onClick={() => attempt(make)}>
          Make Report
        </Button>
      </FormHeading>
      {text ? (
        <pre className="code-block" role="group" aria-label="The report">
          {text}
        </pre>
      ) : (
        <p className="muted">
          It holds Julia’s set-up, your paths, the packages and a self-test. In a terminal, <code>trefoil doctor</code>{' '}
          prints the same.
        </p>
      )}
    </div>
  )
}
