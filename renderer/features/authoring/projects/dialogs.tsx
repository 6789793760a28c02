import './projects.css'
import { useState, type ReactElement } from 'react'
import { cloneNameFrom, nameProblem, packageNameFrom } from '@common/features/authoring/projects'
import type { NewProject } from '@common/features/authoring/projects-contract'
import { baseName, parentOf } from '@common/platform/paths'
import { api } from '@renderer/api'
import { saveForRun } from '@renderer/editor/saving'
import { recordedAs } from '@renderer/features/environments'
import { previewChanges } from '@renderer/features/files'
import { Segments } from '@renderer/ui/Fields'
import { ask } from '@renderer/workbench/dialogs'
import { notify } from '@renderer/workbench/notifications'
import { showOverlay } from '@renderer/workbench/overlay'
import { displayPath, workspace } from '@renderer/workbench/workspace'
import { Field, Form, SwitchField } from './Form'

interface Made {
  folder: string
  notice?: string
}

const usualParent = (): string => (workspace.folder === null ? workspace.userHome : parentOf(workspace.folder))

const CONTENTS = {
  package:
    'Code for others to use: src, tests, documentation, a README, and a workflow that runs the tests with coverage.',
  environment: 'Scripts, with a record of exactly which packages they use.',
}

function NewProjectForm({ author, close }: { author: string; close(made?: Made): void }): ReactElement {
  const [wanted, setWanted] = useState<NewProject>({
    kind: 'package',
    name: '',
    parent: usualParent(),
    author,
    licence: 'MIT',
    withGit: true,
  })
  const set = (change: Partial<NewProject>): void => setWanted({ ...wanted, ...change })
  const { kind, name } = wanted
  const problem = name !== '' && nameProblem(name.trim(), kind === 'package')
  const create = async (): Promise<void> => close(await api.projects.create({ ...wanted, name: name.trim() }))
  return (
    <Form
      title="New Project"
      confirm="Create"
      isValid={name !== '' && !problem}
      onSubmit={create}
      onCancel={() => close()}
    >
      <Segments
        label="Kind"
        value={kind}
        options={{ package: 'Package', environment: 'Plain environment' }}
        onChange={(next) => set({ kind: next })}
      />
      <p className="muted">{CONTENTS[kind]}</p>
      <Field autoFocus label="Name" value={name} problem={problem} onChange={(next) => set({ name: next })} />
      <Field isFolder label="Parent folder" value={wanted.parent} onChange={(parent) => set({ parent })} />
      {kind === 'package' && (
        <>
          <Field label="Author" value={wanted.author} onChange={(next) => set({ author: next })} />
          <div className="dialog-switch">
            Licence
            <Segments
              label="Licence"
              value={wanted.licence}
              options={{ MIT: 'MIT', 'BSD-3-Clause': 'BSD 3-clause', none: 'None' }}
              onChange={(licence) => set({ licence })}
            />
          </div>
        </>
      )}
      <SwitchField label="Make a git repository" checked={wanted.withGit} onChange={(withGit) => set({ withGit })} />
    </Form>
  )
}

async function open({ folder, notice }: Made): Promise<void> {
  if (
    !notice ||
    (await ask({ title: `${baseName(folder)} is ready`, message: notice, answers: ['Open'], cancelLabel: 'Not Now' }))
  )
    await api.desktop.openProject(folder)
}

export async function newProject(): Promise<void> {
  const author = await api.projects.author()
  const made = await showOverlay<Made | undefined>((close) => <NewProjectForm author={author} close={close} />)
  if (made) await open(made)
}

type Clone = Parameters<typeof api.projects.clone>[0]

function CloneForm({ close }: { close(wanted?: Clone): void }): ReactElement {
  const [wanted, setWanted] = useState<Clone>({ address: '', parent: usualParent(), name: '', instantiate: true })
  const set = (change: Partial<Clone>): void => setWanted({ ...wanted, ...change })
  const address = wanted.address.trim()
  const name = wanted.name.trim() || cloneNameFrom(address)
  const problem = name !== '' && nameProblem(name, false)
  return (
    <Form
      title="Clone a Repository"
      confirm="Clone"
      isValid={address !== '' && name !== '' && !problem}
      onSubmit={() => close({ ...wanted, address, name })}
      onCancel={() => close()}
    >
      <Field
        autoFocus
        label="Address"
        placeholder="https://…, git@… or a folder"
        value={wanted.address}
        onChange={(next) => set({ address: next })}
      />
      <Field isFolder label="Parent folder" value={wanted.parent} onChange={(parent) => set({ parent })} />
      <Field
        label="Name"
        placeholder={name}
        value={wanted.name}
        problem={problem}
        onChange={(next) => set({ name: next })}
      />
      <SwitchField
        label="Install its packages"
        checked={wanted.instantiate}
        onChange={(instantiate) => set({ instantiate })}
      />
      <p className="muted">Installing runs code from the repository and its packages.</p>
    </Form>
  )
}

export async function cloneProject(): Promise<void> {
  const wanted = await showOverlay<Clone | undefined>((close) => <CloneForm close={close} />)
  if (wanted) await open(await api.projects.clone(wanted))
}

type Plan = Awaited<ReturnType<typeof api.projects.planPackage>> & { name: string }

function ScriptsForm({ scripts, close }: { scripts: string[]; close(plan?: Plan): void }): ReactElement {
  const [name, setName] = useState(packageNameFrom(baseName(workspace.folder ?? '')))
  const [chosen, setChosen] = useState(scripts)
  const problem = nameProblem(name, true)
  const preview = async (): Promise<void> =>
    close({ name, ...(await api.projects.planPackage({ name, scripts: chosen })) })
  return (
    <Form
      title="Turn Scripts into a Package"
      confirm="Preview"
      isValid={!problem && chosen.length > 0}
      onSubmit={preview}
      onCancel={() => close()}
    >
      <p className="muted">
        Functions, types and constants move to src. Each script keeps the rest, and loads the package.
      </p>
      <Field autoFocus label="Package name" value={name} problem={problem} onChange={(next) => setName(next.trim())} />
      <div className="project-scripts">
        {scripts.map((path) => (
          <SwitchField
            key={path}
            label={displayPath(path)}
            checked={chosen.includes(path)}
            onChange={(isOn) => setChosen(scripts.filter((each) => (each === path ? isOn : chosen.includes(each))))}
          />
        ))}
      </div>
    </Form>
  )
}

export async function packageScripts(): Promise<void> {
  if (!(await saveForRun())) return
  const scripts = await api.projects.scripts()
  if (scripts.length === 0)
    return void notify(
      'info',
      'This folder has no Julia scripts that could go into a package. Notebooks are left as they are.',
    )
  const plan = await showOverlay<Plan | undefined>((close) => <ScriptsForm scripts={scripts} close={close} />)
  if (!plan) return
  await recordedAs('Made into a package', () =>
    previewChanges({
      title: `Make the Package ${plan.name}`,
      message: plan.notes.join('\n') || 'Every definition can move.',
      confirm: 'Make Package',
      done: `${plan.name} is now a package. A REPL that has run the scripts must restart to use it.`,
      changes: plan.changes,
    }),
  )
}
