import { create } from 'zustand'
import { FocusRequest } from '@renderer/workbench/focus'
import { openTab } from '@renderer/workbench/tabs'
import { MANAGER_TAB } from './store'

export type Section = 'Packages' | 'Graph' | 'Health' | 'Project' | 'History' | 'Load Time' | 'Change'

export interface ManagerPosition {
  section: Section
  /** The UUID of the package in focus. */
  selected?: string
}

const START: ManagerPosition = { section: 'Packages' }

/** Where each environment's manager stands. */
const usePlaces = create<Record<string, ManagerPosition | undefined>>(() => ({}))

export const usePlace = (folder: string): ManagerPosition => usePlaces((places) => places[folder] ?? START)

export function goTo(folder: string, change: Partial<ManagerPosition>): void {
  usePlaces.setState((places) => ({ [folder]: { ...(places[folder] ?? START), ...change } }))
}

export function openManager(folder: string, place: Partial<ManagerPosition> = {}): void {
  goTo(folder, place)
  openTab(MANAGER_TAB, folder)
}

export const environmentFocus = new FocusRequest()
