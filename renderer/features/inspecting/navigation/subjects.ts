import { create } from 'zustand'
import type { WhichReport } from '@common/features/inspecting/model'
import type { Name } from '@common/julia/locations'
import { openTab } from '@renderer/workbench/tabs'

export const INSPECTOR_TAB = 'inspector'

const MAX_SUBJECTS = 50

export type Subject = Name | (WhichReport & { code: string })

/** The last is shown, and Back returns to the one before. */
export const useSubjects = create<Subject[]>(() => [])

export function showSubject(subject: Subject): void {
  useSubjects.setState((all) => [...all, subject].slice(-MAX_SUBJECTS), true)
  openTab(INSPECTOR_TAB)
}

export const inspectName = (name: Name): void => showSubject(name)
