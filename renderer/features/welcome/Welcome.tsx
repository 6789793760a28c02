import './welcome.css'
import {
  FilePlus,
  FlaskConical,
  Folder,
  FolderOpen,
  GitBranch,
  PackagePlus,
  Server,
  X,
  type LucideIcon,
} from 'lucide-react'
import { useEffect, useState, type ReactElement } from 'react'
import { remoteFolderOf } from '@common/platform/address'
import { baseName, parentOf, withTilde } from '@common/platform/paths'
import { api } from '@renderer/api'
import { IconButton } from '@renderer/ui/Button'
import { Logo } from '@renderer/ui/Logo'
import { commandNamed, runCommand } from '@renderer/workbench/commands'
import { KeyHints } from '@renderer/workbench/KeyHints'
import { attempt } from '@renderer/workbench/notifications'
import { Page } from '@renderer/workbench/Page'
import type { TabViewProps } from '@renderer/workbench/tabs'
import { workspace } from '@renderer/workbench/workspace'

const STARTS: { command: string; icon: LucideIcon; title: string; hint: string }[] = [
  { command: 'project.open', icon: FolderOpen, title: 'Open Project…', hint: 'Any folder of Julia code' },
  {
    command: 'welcome.example',
    icon: FlaskConical,
    title: 'Try the Example',
    hint: 'A short tour, with nothing to install',
  },
  { command: 'projects.new', icon: PackagePlus, title: 'New Project…', hint: 'A package, or a plain environment' },
  { command: 'projects.clone', icon: GitBranch, title: 'Clone Repository…', hint: 'And install its packages' },
  { command: 'editor.newFile', icon: FilePlus, title: 'New File', hint: 'A scratch pad beside the REPL' },
  { command: 'remote.connect', icon: Server, title: 'Connect to Host…', hint: 'A cluster or server, over SSH' },
]
const TAUGHT_COMMANDS = ['run.block', 'run.blockAndMove', 'run.cell', 'run.file', 'files.goTo', 'workbench.palette']
const MAX_RECENT_SHOWN = 8

function placeOf(address: string): string {
  const remote = remoteFolderOf(address)
  return remote ? `${remote.host}:${parentOf(remote.folder ?? '/')}` : withTilde(workspace.userHome, parentOf(address))
}

function RecentProjects(): ReactElement | null {
  const [folders, setFolders] = useState<string[] | null>(null)
  useEffect(() => {
    void api.desktop.recentProjects().then(setFolders)
    return api.desktop.on('recentProjectsChanged', setFolders)
  }, [])
  if (!folders) return null
  if (folders.length === 0) return <p className="muted">Projects that you open will be listed here.</p>
  return (
    <ul aria-label="Recent projects">
      {folders.slice(0, MAX_RECENT_SHOWN).map((folder) => (
        <li key={folder} className="recent">
          <button type="button" title={folder} onClick={() => attempt(() => api.desktop.openProject(folder))}>
            {remoteFolderOf(folder) ? <Server className="muted" /> : <Folder className="muted" />}
            <span className="truncate">{baseName(folder)}</span>
            <span className="muted truncate">{placeOf(folder)}</span>
          </button>
          <IconButton
            icon={X}
            label="Remove from the list"
            onClick={() => attempt(() => api.desktop.forgetProject(folder))}
          />
        </li>
      ))}
    </ul>
  )
}

export default function Welcome({ tab }: TabViewProps): ReactElement {
  return (
    <Page tab={tab} label="Welcome" className="welcome">
      <header>
        <Logo size={68} />
        <div>
          <h1>Trefoil</h1>
          <p className="muted">Your Julia project{workspace.host && ` on ${workspace.host}`}, beside the real REPL.</p>
        </div>
      </header>
      <div className="welcome-starts">
        {STARTS.filter(({ command }) => commandNamed(command)).map(({ command, icon: Icon, title, hint }) => (
          <button key={command} type="button" onClick={() => runCommand(command)}>
            <Icon />
            <strong>{title}</strong>
            <span className="muted">{hint}</span>
          </button>
        ))}
      </div>
      <div className="welcome-columns">
        <div>
          <h2>Recent projects</h2>
          <RecentProjects />
        </div>
        <div>
          <h2>Keys to know</h2>
          <KeyHints commands={TAUGHT_COMMANDS} />
        </div>
      </div>
    </Page>
  )
}
