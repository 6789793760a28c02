import './slurm.css'
import { CircleAlert, Cpu } from 'lucide-react'
import { useEffect, type ReactElement } from 'react'
import { Button } from '@renderer/ui/Button'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { SectionTabs } from '@renderer/ui/SectionTabs'
import { commandNamed, runCommand } from '@renderer/workbench/commands'
import { Page } from '@renderer/workbench/Page'
import type { TabViewProps } from '@renderer/workbench/tabs'
import { workspace } from '@renderer/workbench/workspace'
import { QueueSection } from './QueueSection'
import { ReplSection } from './ReplSection'
import { loadCluster, useJobs, type Section } from './store'
import { SubmitSection } from './SubmitSection'

const SECTIONS = { Queue: QueueSection, Submit: SubmitSection, 'REPL and Workers': ReplSection }

function NoSlurm({ problem }: { problem: string | undefined }): ReactElement {
  const again = <Button onClick={() => void loadCluster()}>Look Again</Button>
  if (problem)
    return (
      <EmptyState icon={CircleAlert} title="Slurm does not answer" actions={again}>
        {problem}
      </EmptyState>
    )
  const connect = commandNamed('remote.connect') && (
    <Button variant="primary" onClick={() => runCommand('remote.connect')}>
      Connect to Host…
    </Button>
  )
  return (
    <EmptyState
      icon={Cpu}
      title="Slurm was not found"
      actions={
        <>
          {connect}
          {again}
        </>
      }
    >
      There is no sbatch on {workspace.host ?? 'this machine'}. Jobs are submitted from a cluster’s login node.
    </EmptyState>
  )
}

export default function JobsView({ tab }: TabViewProps): ReactElement {
  const section = useJobs((state) => state.section)
  const cluster = useJobs((state) => state.cluster)
  const problem = useJobs((state) => state.clusterProblem)
  useEffect(() => void (useJobs.getState().cluster || loadCluster()), [])
  const Body = SECTIONS[section]
  return (
    <Page tab={tab} label="Jobs" className="column wide-view jobs">
      <SectionTabs<Section>
        label="Parts of Jobs"
        names={Object.keys(SECTIONS) as Section[]}
        selected={section}
        onSelect={(next) => useJobs.setState({ section: next })}
      >
        {cluster || Body === ReplSection ? (
          <Body />
        ) : cluster === null || problem ? (
          <NoSlurm problem={problem} />
        ) : (
          <Loading />
        )}
      </SectionTabs>
    </Page>
  )
}
