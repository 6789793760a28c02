import './files.css'
import { ChevronsDownUp, FilePlus, FolderOpen, FolderPlus, FolderX } from 'lucide-react'
import type { ReactElement } from 'react'
import { baseName } from '@common/platform/paths'
import { Button, IconButton } from '@renderer/ui/Button'
import { EmptyState } from '@renderer/ui/EmptyState'
import { runCommand } from '@renderer/workbench/commands'
import { attempt } from '@renderer/workbench/notifications'
import { workspace } from '@renderer/workbench/workspace'
import { FileTree } from './FileTree'
import { setExpanded, useTree } from './tree'

const openProject = (
  <Button variant="primary" onClick={() => runCommand('project.open')}>
    Open Project…
  </Button>
)

function Contents({ root }: { root: string }): ReactElement {
  const listing = useTree(({ listings }) => listings.get(root))
  const isNaming = useTree(({ draft }) => draft !== null)
  if (typeof listing === 'string') {
    return (
      <EmptyState icon={FolderX} title="The project cannot be read" actions={openProject}>
        {listing}
      </EmptyState>
    )
  }
  if (listing?.length === 0 && !isNaming) {
    return (
      <EmptyState
        icon={FolderOpen}
        title="This folder is empty"
        actions={<Button onClick={() => runCommand('files.newFile')}>Create a File</Button>}
      />
    )
  }
  return <FileTree root={root} />
}

export function FilesView(): ReactElement {
  const root = workspace.folder
  if (root === null) return <EmptyState icon={FolderOpen} title="No project is open" actions={openProject} />
  return (
    <>
      <div className="view-header">
        <h2 className="truncate spacer" title={root}>
          {baseName(root)}
        </h2>
        <IconButton icon={FilePlus} label="New File" onClick={() => runCommand('files.newFile')} />
        <IconButton icon={FolderPlus} label="New Folder" onClick={() => runCommand('files.newFolder')} />
        <IconButton icon={ChevronsDownUp} label="Collapse Folders" onClick={() => attempt(() => setExpanded([]))} />
      </div>
      <div className="fill column">
        <Contents root={root} />
      </div>
    </>
  )
}
