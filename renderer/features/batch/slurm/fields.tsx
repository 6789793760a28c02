import type { ReactElement, ReactNode } from 'react'
import type { Resources } from '@common/platform/contract/resources'
import { RESOURCE_FIELDS } from './draft'
import { useJobs } from './store'

export function Labelled({
  title,
  span,
  problem,
  children,
}: {
  title: string
  span?: 2 | 3
  problem?: string | false
  children: ReactNode
}): ReactElement {
  return (
    <div className="labelled" data-span={span}>
      <span>{title}</span>
      {children}
      {problem && (
        <span className="problem" role="alert">
          {problem}
        </span>
      )}
    </div>
  )
}

const set = (name: keyof Resources, text: string): void =>
  useJobs.setState(({ resources }) => ({
    resources: { ...resources, [name]: name === 'options' ? text : text.trim() },
  }))

function ResourceField({ name, choices }: { name: keyof Resources; choices?: string[][] }): ReactElement {
  const text = useJobs(({ resources }) => resources[name])
  const { title, placeholder, isValid, expected } = RESOURCE_FIELDS[name]
  const control = { className: 'field', 'aria-label': title, value: text }
  return (
    <Labelled
      title={title}
      span={name === 'partition' ? 2 : name === 'options' ? 3 : undefined}
      problem={!isValid(text) && expected}
    >
      {choices?.length ? (
        <select {...control} onChange={({ target }) => set(name, target.value)}>
          <option value="">{placeholder}</option>
          {[...choices, ...(text && !choices.some(([value]) => value === text) ? [[text]] : [])].map(
            ([value, label]) => (
              <option key={value} value={value}>
                {label ?? value}
              </option>
            ),
          )}
        </select>
      ) : (
        <input
          {...control}
          aria-invalid={!isValid(text)}
          placeholder={placeholder}
          onChange={({ target }) => set(name, target.value)}
        />
      )}
    </Labelled>
  )
}

/** For a grid of three columns. Jobs and REPLs share the values. */
export function ResourceFields(): ReactElement[] {
  const cluster = useJobs((state) => state.cluster)
  const choices: Partial<Record<keyof Resources, string[][]>> = {
    account: cluster?.accounts.map((name) => [name]),
    partition: cluster?.partitions.map(({ name, isDefault, detail }) => [
      name,
      `${name}${isDefault ? ' (default)' : ''}: ${detail}`,
    ]),
  }
  const order = ['account', 'partition', 'nodes', 'tasks', 'cpus', 'time', 'memory', 'gpus', 'options'] as const
  return order.map((name) => <ResourceField key={name} name={name} choices={choices[name]} />)
}
