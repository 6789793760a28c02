import { Pencil, Trash2 } from 'lucide-react'
import type { ReactElement, ReactNode } from 'react'
import type { ProjectEdit } from '@common/features/environments/contract'
import type { Environment } from '@common/features/environments/model'
import { isPackageName, isUrl } from '@common/features/environments/specs'
import { hasFeatureOf } from '@common/julia/versions'
import { isAbsolutePath } from '@common/platform/paths'
import { api } from '@renderer/api'
import { Button, IconButton } from '@renderer/ui/Button'
import { FormHeading } from '@renderer/ui/SectionTabs'
import { askFields } from '@renderer/workbench/dialogs'
import { attempt } from '@renderer/workbench/notifications'
import { start } from '../state/changes'
import { CompatForm } from './CompatForm'

type Props = { environment: Environment }

const propose = ({ folder }: Environment, title: string, edits: ProjectEdit[]): void =>
  start(folder, { kind: 'edit', title, edits })

interface Entry {
  name: string
  detail: string
  edit?(): unknown
  remove?(): unknown
}

function Entries({
  title,
  hint,
  entries,
  add,
}: {
  title: string
  hint: string
  entries: Entry[]
  add?: [label: string, action: () => unknown]
}): ReactNode {
  if (!add && entries.length === 0) return null
  return (
    <div role="group" aria-label={title}>
      <FormHeading title={title} hint={hint}>
        {add && <Button onClick={() => attempt(add[1])}>{add[0]}</Button>}
      </FormHeading>
      <ul className="form-rows">
        {entries.map(({ name, detail, edit, remove }) => (
          <li key={name}>
            <span className="truncate">{name}</span>
            <span className="muted truncate spacer">{detail}</span>
            {edit && <IconButton icon={Pencil} label={`Edit ${name}`} onClick={() => attempt(edit)} />}
            {remove && <IconButton icon={Trash2} label={`Remove ${name}`} onClick={() => attempt(remove)} />}
          </li>
        ))}
      </ul>
    </div>
  )
}

const needs = ({ julia }: Environment, since: string): string =>
  hasFeatureOf(julia, since) ? '' : ` Needs Julia ${since}.`

function Sources({ environment }: Props): ReactNode {
  const { deps, extras, sources } = environment.project
  async function edit(initial = ''): Promise<void> {
    const source = sources[initial]
    const answer = await askFields({
      title: 'Source of a Package',
      confirm: 'Preview',
      fields: {
        name: {
          label: 'Package',
          initial,
          check: (text) =>
            Object.hasOwn({ ...deps, ...extras }, text) ? undefined : 'It must be one of the project’s dependencies.',
        },
        place: { label: 'Path or URL', initial: source?.path ?? source?.url },
        rev: {
          label: 'Branch, tag or commit',
          initial: source?.rev,
          optional: true,
          check: (_, { place }) => (isUrl(place ?? '') ? undefined : 'Only a URL has a revision.'),
        },
        subdir: { label: 'Subfolder', initial: source?.subdir, optional: true },
      },
    })
    if (!answer) return
    const { name, place, rev, subdir } = answer
    const value = { [isUrl(place) ? 'url' : 'path']: place, ...(rev && { rev }), ...(subdir && { subdir }) }
    propose(environment, `Set the source of ${name}`, [{ table: 'sources', key: name, value }])
  }
  const entries = Object.entries(sources).map(([name, { path, url, rev, subdir }]) => ({
    name,
    detail: `${path ?? url ?? ''}${rev ? `#${rev}` : ''}${subdir ? `:${subdir}` : ''}`,
    edit: () => edit(name),
    remove: () => propose(environment, `Remove the source of ${name}`, [{ table: 'sources', key: name, value: null }]),
  }))
  return (
    <Entries
      title="Sources"
      hint={`Packages that come from a folder or a repository.${needs(environment, '1.11')}`}
      entries={entries}
      add={['Add Source…', edit]}
    />
  )
}

function WeakDependencies({ environment }: Props): ReactNode {
  const { weakdeps, extensions, deps, extras } = environment.project
  const triggeredBy = (name: string): string[] =>
    Object.keys(extensions).filter((extension) => extensions[extension]?.includes(name))
  async function add(): Promise<void> {
    const { packages: registered } = await api.environments.available()
    /** For `Name` or `Name=uuid`. The environment's own package of a name comes before the registries'. */
    function packagesFor(text: string): { name: string; uuid: string }[] {
      const [own, others] = [environment.packages, registered].map((listed) =>
        listed.filter(({ name, uuid }) => text === name || text === `${name}=${uuid}`),
      )
      return (own?.length ? own : others) ?? []
    }
    function checkName(text: string): string | undefined {
      const found = packagesFor(text).map(({ name, uuid }) => `${name}=${uuid}`)
      if (found.length === 0) return 'No installed registry has a package of that name.'
      return found.length > 1 ? `Several packages have that name. Write ${found.join(' or ')}.` : undefined
    }
    const answer = await askFields({
      title: 'Add a Weak Dependency',
      message: 'It is not installed with this package. An extension under ext/ loads when both are loaded.',
      confirm: 'Preview',
      fields: {
        name: {
          label: 'Package',
          check: checkName,
        },
        extension: {
          label: 'Extension',
          optional: true,
          check: (text) => (isPackageName(text) ? undefined : 'It must be a module’s name.'),
        },
      },
    })
    const [chosen] = answer ? packagesFor(answer.name) : []
    if (!answer || !chosen) return
    const [{ name, uuid }, { extension }] = [chosen, answer]
    const triggers = [
      ...new Set([...(Object.hasOwn(extensions, extension) ? (extensions[extension] ?? []) : []), name]),
    ]
    const extensionEdits: ProjectEdit[] = extension
      ? [{ table: 'extensions', key: extension, value: triggers.length > 1 ? triggers : name }]
      : []
    propose(environment, `Add the weak dependency ${name}`, [
      { table: 'weakdeps', key: name, value: uuid },
      ...extensionEdits,
    ])
  }
  function remove(name: string): void {
    // Pkg refuses a compat entry or an extension that names an unlisted package.
    const isStillListed = Object.hasOwn({ ...deps, ...extras }, name)
    const edits: ProjectEdit[] = [
      { table: 'weakdeps', key: name, value: null },
      ...triggeredBy(name).map((key): ProjectEdit => ({ table: 'extensions', key, value: null })),
    ]
    propose(
      environment,
      `Remove the weak dependency ${name}`,
      isStillListed ? edits : [...edits, { table: 'compat', key: name, value: null }],
    )
  }
  const entries = Object.keys(weakdeps).map((name) => ({
    name,
    detail: triggeredBy(name).length ? `triggers ${triggeredBy(name).join(', ')}` : '',
    remove: () => remove(name),
  }))
  return (
    <Entries
      title="Weak dependencies"
      hint={`Optional packages that trigger extensions.${needs(environment, '1.9')}`}
      entries={entries}
      add={['Add Weak Dependency…', add]}
    />
  )
}

function Members({ environment }: Props): ReactNode {
  const { members } = environment.project
  const setMembers = (title: string, value: string[]): void =>
    propose(environment, title, [{ table: 'workspace', key: 'projects', value }])
  async function add(): Promise<void> {
    const check = (text: string): string | undefined =>
      members.includes(text)
        ? 'It is a member already.'
        : isAbsolutePath(text) || /^\.\.?($|\/)/.test(text)
          ? 'Give a folder inside this project, such as test or docs.'
          : undefined
    const answer = await askFields({
      title: 'Add a Workspace Member',
      confirm: 'Preview',
      fields: { member: { label: 'Folder', check } },
    })
    if (answer) setMembers(`Add the member ${answer.member}`, [...members, answer.member])
  }
  const entries = members.map((name) => ({
    name,
    detail: '',
    remove: () =>
      setMembers(
        `Remove the member ${name}`,
        members.filter((other) => other !== name),
      ),
  }))
  return (
    <Entries
      title="Workspace members"
      hint={`Projects that share this manifest.${needs(environment, '1.12')}`}
      entries={entries}
      add={['Add Member…', add]}
    />
  )
}

export function ProjectForms({ environment }: Props): ReactElement {
  const { extras, targets, apps } = environment.project
  const targetsOf = (name: string): string =>
    Object.keys(targets)
      .filter((target) => targets[target]?.includes(name))
      .join(', ')
  return (
    <div className="section-scroll">
      <fieldset className="forms" disabled={environment.readOnly}>
        <CompatForm environment={environment} />
        <Sources environment={environment} />
        <WeakDependencies environment={environment} />
        <Members environment={environment} />
        <Entries
          title="Extras"
          hint="Installed only for the targets named."
          entries={Object.keys(extras).map((name) => ({ name, detail: targetsOf(name) }))}
        />
        <Entries
          title="Apps"
          hint="Commands that this package installs."
          entries={apps.map((name) => ({ name, detail: '' }))}
        />
      </fieldset>
    </div>
  )
}
