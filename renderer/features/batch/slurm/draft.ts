// The forms' texts, and what they stand for.
import { splitWords } from '@common/platform/words'
import type { Resources } from '@common/platform/contract/resources'
import { OPTION_PATTERN, RESOURCE_PATTERNS } from '@common/platform/slurm'

export type ResourceTexts = Record<keyof Resources, string>

const COUNT = /^[1-9]\d{0,5}$/

export const RESOURCE_FIELDS: Record<
  keyof Resources,
  { title: string; placeholder: string; isValid(text: string): boolean; expected: string }
> = {
  account: {
    title: 'Account',
    placeholder: 'Your default',
    isValid: (text) => RESOURCE_PATTERNS.account.test(text),
    expected: 'That is not an account’s name.',
  },
  partition: {
    title: 'Partition',
    placeholder: 'The default',
    isValid: (text) => RESOURCE_PATTERNS.partition.test(text),
    expected: 'That is not a partition’s name.',
  },
  time: {
    title: 'Time limit',
    placeholder: 'The default',
    isValid: (text) => RESOURCE_PATTERNS.time.test(text),
    expected: 'As 30, 2:00:00 or 1-12:00:00.',
  },
  nodes: { title: 'Nodes', placeholder: '1', isValid: (text) => COUNT.test(text || '1'), expected: 'A number from 1.' },
  tasks: { title: 'Tasks', placeholder: '1', isValid: (text) => COUNT.test(text || '1'), expected: 'A number from 1.' },
  cpus: {
    title: 'CPUs per task',
    placeholder: '1',
    isValid: (text) => COUNT.test(text || '1'),
    expected: 'A number from 1.',
  },
  memory: {
    title: 'Memory per node',
    placeholder: 'Such as 8G',
    isValid: (text) => RESOURCE_PATTERNS.memory.test(text),
    expected: 'As 500M or 8G.',
  },
  gpus: {
    title: 'GPUs per node',
    placeholder: 'None',
    isValid: (text) => RESOURCE_PATTERNS.gpus.test(text),
    expected: 'As 1 or a100:2.',
  },
  options: {
    title: 'Further options',
    placeholder: '--qos=short',
    isValid: (text) => (text.match(/\S+/g) ?? []).every((option) => OPTION_PATTERN.test(option)),
    expected: 'Each as --name=value, with no quotes.',
  },
}

export const FIRST_RESOURCES: ResourceTexts = {
  ...{ account: '', partition: '', time: '1:00:00', nodes: '1', tasks: '1', cpus: '1' },
  ...{ memory: '', gpus: '', options: '' },
}

export const textsOf = ({ nodes, tasks, cpus, options, ...rest }: Resources): ResourceTexts => ({
  ...rest,
  ...{ nodes: String(nodes), tasks: String(tasks), cpus: String(cpus), options: options.join(' ') },
})

/** Throws with what is wrong. */
export function resourcesIn(texts: ResourceTexts): Resources {
  for (const [key, field] of Object.entries(RESOURCE_FIELDS))
    if (!field.isValid(texts[key as keyof Resources])) throw new Error(`${field.title}: ${field.expected}`)
  const [nodes = 1, tasks = 1, cpus = 1] = [texts.nodes, texts.tasks, texts.cpus].map((text) => Number(text || 1))
  if (tasks < nodes) throw new Error('There must be at least as many tasks as nodes.')
  return { ...texts, nodes, tasks, cpus, options: splitWords(texts.options) }
}
