import '@renderer/julia/questions/answers.css'
import './methods.css'
import { ArrowLeft, BookOpen, ScanSearch } from 'lucide-react'
import { useState, type ReactElement } from 'react'
import type { Inspection } from '@common/features/inspecting/model'
import type { Name } from '@common/julia/locations'
import { useAnswers } from '@renderer/julia/questions/answers'
import { LastState, Unanswered } from '@renderer/julia/questions/states'
import { IconButton } from '@renderer/ui/Button'
import { EmptyState } from '@renderer/ui/EmptyState'
import { SearchField } from '@renderer/ui/SearchField'
import { SectionTabs } from '@renderer/ui/SectionTabs'
import { KeyHints } from '@renderer/workbench/KeyHints'
import { Page } from '@renderer/workbench/Page'
import type { TabViewProps } from '@renderer/workbench/tabs'
import { inspectName, useSubjects } from '../navigation/subjects'
import { showDocumentation } from '../navigation/trail'
import { CallPage } from './CallPage'
import { Methods } from './Methods'
import { TypePage } from './TypePage'

function NamePage({ found: { methods, type } }: { found: Inspection }): ReactElement {
  const [section, setSection] = useState<'Type' | 'Constructors'>('Type')
  if (!type)
    return (
      <div className="fill">
        <Methods methods={methods} />
        <LastState />
      </div>
    )
  return (
    <SectionTabs label="Parts" names={['Type', 'Constructors']} selected={section} onSelect={setSection}>
      {section === 'Type' ? <TypePage type={type} /> : <Methods methods={methods} />}
      <LastState />
    </SectionTabs>
  )
}

export default function Inspector({ tab }: TabViewProps): ReactElement {
  const subjects = useSubjects()
  const subject = subjects.at(-1)
  const name: Name | undefined = subject && 'name' in subject ? subject : undefined
  const call = subject && 'tool' in subject ? subject : undefined
  const ask = useAnswers('inspecting')
  const { value: found, error } = name ? ask('inspectName', name) : {}
  const [typed, setTyped] = useState('')

  function lookUp(): void {
    if (typed.trim()) inspectName({ module: 'Main', name: typed.trim() })
    setTyped('')
  }

  return (
    <Page tab={tab} label="Inspector" className="inspector column">
      <div className="toolbar">
        <IconButton
          icon={ArrowLeft}
          label="Back"
          disabled={subjects.length < 2}
          onClick={() => useSubjects.setState(subjects.slice(0, -1), true)}
        />
        <h1 className="truncate">
          {call || name ? <code>{call?.code ?? found?.name ?? name?.name}</code> : 'Inspector'}
        </h1>
        <span className="muted spacer">{call ? 'call' : found && (found.type?.form ?? 'function')}</span>
        {name && <IconButton icon={BookOpen} label="Show Documentation" onClick={() => showDocumentation(name)} />}
        <SearchField
          label="Function or type"
          maxLength={200}
          value={typed}
          onChange={setTyped}
          onKeyDown={({ key }) => key === 'Enter' && lookUp()}
        />
      </div>
      {call ? (
        <CallPage key={call.id} call={call} />
      ) : found ? (
        <NamePage key={subjects.length} found={found} />
      ) : (
        <div className="fill">
          {name ? (
            <Unanswered error={error} />
          ) : (
            <EmptyState
              icon={ScanSearch}
              title="Look into a function, a type or a call"
              actions={<KeyHints commands={['inspector.atCursor', 'inspector.which']} />}
            />
          )}
        </div>
      )}
    </Page>
  )
}
