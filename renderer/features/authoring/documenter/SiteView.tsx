import './documenter.css'
import { BookOpenText, Hammer, House } from 'lucide-react'
import { useCallback, useState, type ReactElement } from 'react'
import { api } from '@renderer/api'
import { Button, IconButton } from '@renderer/ui/Button'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { useLoaded } from '@renderer/ui/use-loaded'
import { attempt } from '@renderer/workbench/notifications'
import { Page } from '@renderer/workbench/Page'
import type { TabViewProps } from '@renderer/workbench/tabs'
import { build, useBuilds } from './actions'

async function addressOfSite(): Promise<string | null> {
  const folder = await api.documenter.site()
  return folder && api.desktop.publish(folder)
}

export default function SiteView({ tab }: TabViewProps): ReactElement {
  const builds = useBuilds()
  const [visits, setVisits] = useState(0)
  const { value: address, error } = useLoaded(useCallback(() => (void builds, addressOfSite()), [builds]))
  return (
    <Page tab={tab} label="Built Documentation" className="column wide-view">
      <div className="toolbar">
        <IconButton icon={House} label="First Page" disabled={!address} onClick={() => setVisits(visits + 1)} />
        <span className="muted spacer">docs/build</span>
        <Button icon={Hammer} onClick={() => attempt(build)}>
          Build
        </Button>
      </div>
      <div className="fill">
        {address ? (
          <iframe
            key={`${builds} ${visits}`}
            className="site-frame"
            title="Documentation"
            src={address}
            sandbox="allow-scripts allow-same-origin allow-forms"
          />
        ) : address === null || error ? (
          <EmptyState icon={BookOpenText} title="Nothing has been built">
            {error ?? 'Build runs docs/make.jl, and shows its pages here.'}
          </EmptyState>
        ) : (
          <Loading />
        )}
      </div>
    </Page>
  )
}
