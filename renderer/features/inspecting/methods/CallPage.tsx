import { useMemo, useState, type ReactElement } from 'react'
import type { CodeStage, WhichReport } from '@common/features/inspecting/model'
import { markedParts } from '@common/features/inspecting/typed-code'
import { counted } from '@common/platform/format'
import { useAnswers } from '@renderer/julia/questions/answers'
import { LastState, Unanswered } from '@renderer/julia/questions/states'
import { SectionTabs } from '@renderer/ui/SectionTabs'
import { VirtualList } from '@renderer/ui/VirtualList'
import { MethodRow } from './Methods'

const STAGES = { Typed: 'typed', Lowered: 'lowered', LLVM: 'llvm', Native: 'native' } as const

function Listing({ call, stage }: { call: string; stage: CodeStage }): ReactElement {
  const { value, error } = useAnswers('inspecting')('code', { call, stage })
  const lines = useMemo(
    () =>
      (value ?? '')
        .replace(/^\n+|\s+$/g, '')
        .split('\n')
        .map(markedParts),
    [value],
  )
  if (value === undefined) return <Unanswered error={error} />
  const count = (kind: string): number => lines.flat().filter(({ mark }) => mark === kind).length
  const [unstable, unions] = [count('unstable'), count('union')]
  return (
    <div className="column">
      <div className="fill">
        <VirtualList className="listing" items={lines} estimate={19} role="group" aria-label="Code">
          {(parts) => (
            <pre data-comment={stage !== 'typed' && /^\s*;/.test(parts[0]?.text ?? '')}>
              {parts.map(({ text, mark }, index) =>
                mark === 'unstable' || mark === 'union' ? (
                  <mark key={index} data-tone={mark === 'union' ? 'warning' : 'error'}>
                    {text}
                  </mark>
                ) : (
                  <span key={index} data-mark={mark}>
                    {text}
                  </span>
                ),
              )}
            </pre>
          )}
        </VirtualList>
        <LastState />
      </div>
      {stage === 'typed' && (
        <p className="view-footer" role="status">
          {unstable ? `${counted(unstable, 'unstable type')}, in red.` : 'No unstable type.'}
          {unions > 0 && ` ${counted(unions, 'small union')}, in yellow: these cost little.`}
        </p>
      )}
    </div>
  )
}

export function CallPage({ call }: { call: WhichReport }): ReactElement {
  const [stage, setStage] = useState<keyof typeof STAGES>('Typed')
  return (
    <>
      <div role="list" aria-label="The method that it uses">
        <MethodRow method={call.method} />
      </div>
      <SectionTabs
        label="Stages of compilation"
        names={Object.keys(STAGES) as (keyof typeof STAGES)[]}
        selected={stage}
        onSelect={setStage}
      >
        <Listing key={stage} call={call.id} stage={STAGES[stage]} />
      </SectionTabs>
    </>
  )
}
