/** What replaced a version. The keys are part of stored files' names. */
export const CAUSES = {
  save: 'Before saving',
  replace: 'Before replacing',
  rename: 'Before renaming',
  format: 'Before formatting',
  fix: 'Before a quick fix',
  doctests: 'Before fixing doctests',
  conversion: 'Before making a package',
  environment: 'Before an environment change',
  settings: 'Before a change of settings',
  export: 'Before an export',
  undo: 'Before undoing a change',
  restore: 'Before restoring',
  delete: 'Before deleting',
  discard: 'Unsaved text, discarded',
  outside: 'Before another program’s change',
}

export type Cause = keyof typeof CAUSES

export interface Version {
  id: string
  time: number
  cause: Cause
}
