import { useState, type ReactElement } from 'react'
import type { LaunchDescription, Reliance } from '@common/features/julia-settings/contract'
import { baseName } from '@common/platform/paths'
import { api } from '@renderer/api'
import { documentFor, openFile } from '@renderer/editor/documents'
import { monaco } from '@renderer/editor/monaco'
import { startOn } from '@renderer/features/environments'
import { Banner } from '@renderer/ui/Banner'
import { Button } from '@renderer/ui/Button'
import { FormHeading } from '@renderer/ui/SectionTabs'
import { attempt } from '@renderer/workbench/notifications'
import { activeProject, runTask, saveLaunch } from './store'

interface Verdict {
  project: string
  script?: string
  reliances: Reliance[]
  failure: string | null
}

/** Kept while the user is in other tabs, applying one fix after another. */
let lastVerdict: Verdict | undefined

/** As an unsaved edit, for the user to look at. */
async function insertUsing(script: string, name: string): Promise<void> {
  await openFile({ path: script })
  const model = documentFor(script)?.model
  const line = model?.getLineContent(1).startsWith('#!') ? 2 : 1
  model?.pushEditOperations(null, [{ range: new monaco.Range(line, 1, line, 1), text: `using ${name}\n` }], () => null)
}

function Fixes({
  reliance,
  verdict: { project, script },
  description,
}: {
  reliance: Reliance
  verdict: Verdict
  description: LaunchDescription
}): ReactElement {
  const { package: name, needsUsing, variable, open } = reliance
  return (
    <>
      {name && needsUsing && script && (
        <Button onClick={() => attempt(() => insertUsing(script, name))}>Insert using {name}</Button>
      )}
      {name && <Button onClick={() => startOn(project, 'add', [{ name }])}>Add {name} to the Project…</Button>}
      {variable && (
        <Button
          onClick={() =>
            saveLaunch({ variables: { ...description.project.variables, [variable[0]]: variable[1] } }, [], 'project')
          }
        >
          Set It for the Project
        </Button>
      )}
      {open && <Button onClick={() => attempt(() => openFile(open))}>Open startup.jl</Button>}
    </>
  )
}

export function Reproducibility({ description }: { description: LaunchDescription }): ReactElement {
  const [verdict, setVerdict] = useState(lastVerdict)
  async function check(script?: string): Promise<void> {
    const project = activeProject()
    if (!project) return
    setVerdict(undefined)
    const done = await runTask('Check reproducibility', () =>
      api.juliaSettings.checkReproducibility({ project, script }),
    )
    setVerdict((lastVerdict = done && { project, script, ...done.result }))
  }
  async function chooseAndCheck(): Promise<void> {
    const [script] = await api.desktop.chooseFiles({ title: 'Choose the script to run', multiple: false })
    if (script) await check(script)
  }
  const subject = verdict?.script ? `${baseName(verdict.script)} runs` : 'The packages load'
  return (
    <div className="stack" role="group" aria-label="Reproducibility check">
      <FormHeading title="Reproducibility check" hint="Tries a copy with no startup.jl and no shared environment.">
        <Button onClick={() => attempt(check)}>Load the Packages</Button>
        <Button onClick={() => attempt(chooseAndCheck)}>Run a Script…</Button>
      </FormHeading>
      {verdict?.failure === null && <Banner tone="good">{subject} with nothing but the project.</Banner>}
      {verdict?.reliances.map((reliance) => (
        <Banner
          key={reliance.message}
          tone="warning"
          actions={<Fixes reliance={reliance} verdict={verdict} description={description} />}
        >
          {reliance.message}
        </Banner>
      ))}
      {verdict?.failure && verdict.reliances.length === 0 && (
        <Banner tone="error">It fails, and neither startup.jl nor the shared environment explains why.</Banner>
      )}
      {verdict?.failure && <pre className="code-block">{verdict.failure.slice(0, 2000)}</pre>}
    </div>
  )
}
