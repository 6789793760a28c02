import type { PackageSpec } from '@common/features/environments/contract'

const SPEC_FIELDS = ['name', 'uuid', 'version', 'rev', 'url', 'path', 'subdir'] as const

export const specArguments = (specs: PackageSpec[]): string[] =>
  specs.flatMap((spec) => SPEC_FIELDS.map((field) => spec[field] ?? ''))
