import { create } from 'zustand'
import { FocusRequest } from '../workbench/focus'
import { openTab } from '../workbench/tabs'
import { MANAGER_TAB } from './store'

export type Section = 'Packages' | 'Graph' | 'Health' | 'Project' | 'History' | 'Load Time' | 'Change'

export interface Place {
  section: Section
  /** The UUID of the package in focus. */
  selected?: string
}

const START: Place = { section: 'Packages' }

/** Where each environment's manager stands. */
const usePlaces = create<Record<string, Place | undefined>>(() => ({}))

export const usePlace = (folder: string): Place => usePlaces((places) => places[folder] ?? START)

export function goTo(folder: string, change: Partial<Place>): void {
  usePlaces.setState((places) => ({ [folder]: { ...(places[folder] ?? START), ...change } }))
}

export function openManager(folder: string, place: Partial<Place> = {}): void {
  goTo(folder, place)
  openTab(MANAGER_TAB, folder)
}

export const environmentFocus = new FocusRequest()
