import './servers.css'
import { Download, Pencil, Plus, RotateCw, ScrollText, Trash2 } from 'lucide-react'
import { useCallback, useEffect, useState, type ReactElement } from 'react'
import { formatLanguages } from '@common/features/code-help/languages'
import { isPreset, type PresetName, type ServerState } from '@common/features/code-help/servers'
import { joinWords } from '@common/platform/words'
import { api } from '@renderer/api'
import { Banner } from '@renderer/ui/Banner'
import { Button, IconButton } from '@renderer/ui/Button'
import { Loading } from '@renderer/ui/EmptyState'
import { Switch } from '@renderer/ui/Fields'
import { JobLog } from '@renderer/ui/Job'
import { usePolling } from '@renderer/ui/use-polling'
import { attempt } from '@renderer/workbench/notifications'
import { Page } from '@renderer/workbench/Page'
import { useSettings } from '@renderer/workbench/settings'
import type { TabViewProps } from '@renderer/workbench/tabs'
import { workspace } from '@renderer/workbench/workspace'
import { editServer, install, removeServer, switchServer } from './choosing'
import { summaryOf } from './phases'
import { useIsPageShown, useServers } from './store'

const ABOUT: Record<PresetName, string> = {
  JETLS: 'Finds mistakes by inferring types. It runs parts of your code to do so, and takes minutes to install.',
  'LanguageServer.jl': 'The server of the Julia extension for VS Code. It indexes your packages when it first starts.',
  Fatou: 'A linter that needs no Julia, and starts at once.',
}

function Log({ name }: { name: string }): ReactElement {
  const [text, setText] = useState<string>()
  const read = useCallback(() => api.languageServers.log(name).then(setText), [name])
  useEffect(() => attempt(read), [read])
  usePolling(read)
  return <JobLog text={text === '' ? 'It has not been started in this window.' : (text ?? '')} />
}

function Trouble({ name, phase, lack, failure }: ServerState): ReactElement | false {
  if (phase === 'untrusted')
    return (
      <Banner tone="warning" actions={<Button onClick={() => attempt(api.workspace.trust)}>Trust This Folder</Button>}>
        A server can run a project’s code, so {name} starts only once you trust this folder.
      </Banner>
    )
  if (lack) return !lack.isInstallable && <Banner tone={phase === 'off' ? 'neutral' : 'warning'}>{lack.message}</Banner>
  if (failure === undefined) return false
  if (phase === 'failed') return <Banner tone="error">{failure} Its log may say why.</Banner>
  return (
    <Banner tone="neutral">
      It stopped by itself, and {phase === 'running' ? 'was' : 'is being'} started again. {failure}
    </Banner>
  )
}

function ServerCard({ server }: { server: ServerState }): ReactElement {
  const { name, phase, lack, version, activity } = server
  const isOn = useSettings(({ languageServers }) => languageServers.includes(name))
  const custom = useSettings(({ customLanguageServers }) => customLanguageServers.find((each) => each.name === name))
  const [showsLog, setShowsLog] = useState(false)
  const [isInstalling, setIsInstalling] = useState(false)
  const { label, tone } = summaryOf(server)
  function startInstalling(): void {
    setIsInstalling(true)
    attempt(() => install(name).finally(() => setIsInstalling(false)))
  }
  return (
    <li className="server" aria-label={name}>
      <div className="server-row">
        <Switch label={`Use ${name}`} checked={isOn} onChange={(next) => attempt(() => switchServer(name, next))} />
        <div className="server-text">
          <div className="server-title">
            <h3>{name}</h3>
            <span className="badge" role="status" data-tone={tone}>
              {label}
            </span>
            <small className="muted truncate">{activity ?? version}</small>
          </div>
          <p className="muted">
            {isPreset(name) && ABOUT[name]}
            {custom && (
              <>
                <code>{joinWords(custom.command)}</code> for {formatLanguages(custom.languages)}
              </>
            )}
          </p>
        </div>
        {lack?.isInstallable && (
          <Button
            icon={Download}
            variant={isOn ? 'primary' : undefined}
            disabled={isInstalling}
            onClick={startInstalling}
          >
            {isInstalling ? 'Installing…' : 'Install'}
          </Button>
        )}
        <div className="server-tools">
          <IconButton
            icon={RotateCw}
            label="Restart"
            disabled={phase === 'off'}
            onClick={() => attempt(() => api.languageServers.restart(name))}
          />
          <IconButton icon={ScrollText} label="Log" aria-pressed={showsLog} onClick={() => setShowsLog(!showsLog)} />
          {custom && (
            <>
              <IconButton icon={Pencil} label="Change…" onClick={() => attempt(() => editServer(custom))} />
              <IconButton icon={Trash2} label="Remove…" onClick={() => attempt(() => removeServer(custom))} />
            </>
          )}
        </div>
      </div>
      <Trouble {...server} />
      {showsLog && <Log name={name} />}
    </li>
  )
}

export default function ServersPage({ tab }: TabViewProps): ReactElement {
  const servers = useServers()
  useEffect(() => {
    useIsPageShown.setState(true, true)
    return () => useIsPageShown.setState(false, true)
  }, [])
  const cards = (ofPresets: boolean): ReactElement[] =>
    servers
      .filter(({ name }) => isPreset(name) === ofPresets)
      .map((server) => <ServerCard key={server.name} server={server} />)
  const others = cards(false)
  return (
    <Page tab={tab} label="Language Servers" className="servers">
      <h1>Language Servers</h1>
      <p className="muted">
        A server adds its problems, suggestions, hovers, definitions and fixes to Trefoil’s own. It runs on{' '}
        {workspace.host ?? 'this computer'}, and starts when you open one of the project’s files in its language.
      </p>
      {servers.length === 0 ? (
        <Loading />
      ) : (
        <>
          <header>
            <h2>For Julia</h2>
          </header>
          <ul>{cards(true)}</ul>
          <header>
            <h2>Others</h2>
            <Button icon={Plus} onClick={() => attempt(editServer)}>
              Add Server…
            </Button>
          </header>
          {others.length > 0 ? (
            <ul>{others}</ul>
          ) : (
            <p className="muted no-servers">
              Any program that speaks the Language Server Protocol can be added, for any language.
            </p>
          )}
        </>
      )}
    </Page>
  )
}
