// What Julia's parser says about the open documents, kept until their text or their neighbours change.
import { create } from 'zustand'
import type { FileContext } from '@common/julia/contract/julia'
import type { Statement } from '@common/julia/syntax/blocks'
import { api } from '@renderer/api'
import { filesChanged } from '@renderer/editor/documents'
import type { TextDocument } from '@renderer/editor/text-document'
import { remember, saveStateSoon, workspace } from '@renderer/workbench/workspace'

const outlines = new WeakMap<TextDocument, { text: string; statements: Promise<Statement[]> }>()
const contexts = new Map<string, Promise<FileContext>>()

/** Goes up whenever the way that files include each other may have changed. */
export const useContextVersion = create(() => 0)

/** Modules chosen by hand, by document. */
export const useModuleOverrides = create<Record<string, string>>(() => ({}))

export function outlineOf(document: TextDocument, text: string): Promise<Statement[]> {
  const known = outlines.get(document)
  if (known?.text === text) return known.statements
  const statements = api.julia.outline(text)
  outlines.set(document, { text, statements })
  statements.catch(() => outlines.delete(document))
  return statements
}

export function contextOf({ path, key }: TextDocument): Promise<FileContext> {
  if (path === null) return Promise.resolve({ modules: [], root: key, packageName: null })
  const context = contexts.get(path) ?? api.julia.fileContext({ path })
  contexts.set(path, context)
  context.catch(() => contexts.delete(path))
  return context
}

export const moduleName = (modules: string[]): string => modules.join('.') || 'Main'

/** The module that code runs in, given the modules around it in its own file. */
export const moduleFor = (document: TextDocument, context: FileContext, around: string[]): string =>
  useModuleOverrides.getState()[document.key] ?? moduleName([...context.modules, ...around])

export function overrideModule(document: TextDocument, name: string | null): void {
  const others = Object.entries(useModuleOverrides.getState()).filter(([key]) => key !== document.key)
  useModuleOverrides.setState(Object.fromEntries(name === null ? others : [...others, [document.key, name]]), true)
  saveStateSoon()
}

export function forgetContexts(): void {
  contexts.clear()
  useContextVersion.setState((version) => version + 1, true)
}

export function startAnalysis(): void {
  useModuleOverrides.setState(workspace.state.moduleOverrides ?? {})
  remember('moduleOverrides', useModuleOverrides.getState)
  filesChanged.on(forgetContexts)
  // Files that are not open may have been edited in another program.
  window.addEventListener('focus', forgetContexts)
  api.settings.on('changed', forgetContexts)
}
