// Code help's commands and views. Their code loads once the first screen is drawn.
import { ListTree, Network, Plug, TriangleAlert } from 'lucide-react'
import { lazy, Suspense, type ReactElement } from 'react'
import { activeEditor, editorAddons, editorHeaders, type OpenEditor } from '@renderer/editor/editors'
import { useRepls } from '@renderer/julia/repls/repls'
import { onJuliaEditor } from '@renderer/julia/runs/editor-commands'
import type { Command } from '@renderer/workbench/commands'
import type { Feature } from '@renderer/workbench/feature'
import { FocusRequest } from '@renderer/workbench/focus'
import { started } from '@renderer/workbench/lifecycle'
import { onWindow } from '@renderer/workbench/lifetime'
import { attempt } from '@renderer/workbench/notifications'
import { useSettings } from '@renderer/workbench/settings'
import { statusLeft } from '@renderer/workbench/slots'
import { openTab } from '@renderer/workbench/tabs'
import { lazyView } from '@renderer/workbench/views'
import { hasProject } from '@renderer/workbench/workspace'
import { lifetime } from './lifetime'

type Actions = typeof import('./loaded')

const MAP_TAB = 'module-map'
const SERVERS_TAB = 'language-servers'
/** Julia's start needs the cores more, but help must not wait long for it. */
const LONGEST_WAIT_MS = 1000

export const outlineFocus = new FocusRequest()
export const problemsFocus = new FocusRequest()

let wake = (): void => undefined
const wanted = new Promise<void>((resolve) => (wake = resolve))
const loaded = started.then(() => wanted).then(() => import('./loaded'))
const load = (): Promise<Actions> => (wake(), loaded)

let ready: Actions | undefined
const isServed = ({ document }: OpenEditor): boolean => ready?.isServed(document) ?? false

const onEditor = (
  action: (actions: Actions) => (open: OpenEditor) => unknown,
  alsoOn?: typeof isServed,
): Pick<Command, 'enabled' | 'run' | 'keysWhen'> => onJuliaEditor(async (open) => action(await load())(open), alsoOn)

const triggering = (action: string) => () => (open: OpenEditor) => open.editor.trigger('command', action, null)

const Breadcrumbs = lazy(() => loaded.then((actions) => ({ default: actions.Breadcrumbs })))
const EditorHelp = lazy(() => loaded.then((actions) => ({ default: actions.EditorHelp })))
const ProblemsStatus = lazy(() => loaded.then((actions) => ({ default: actions.ProblemsStatus })))
const ServersStatus = lazy(() => loaded.then((actions) => ({ default: actions.ServersStatus })))

async function startOnceLoaded(): Promise<void> {
  let lastKey = ''
  const note = ({ key }: KeyboardEvent): void => void (lastKey = key)
  window.addEventListener('keydown', note, true)
  ready = await loaded
  ready.startCodeHelp()
  window.removeEventListener('keydown', note, true)
  // A word that was begun before there was any help gets its suggestions now.
  const editor = activeEditor()?.editor
  if (/^\p{L}$/u.test(lastKey) && editor?.hasTextFocus() && useSettings.getState().suggestWhileTyping)
    editor.trigger('keyboard', 'editor.action.triggerSuggest', { auto: true })
}

export const codeHelp: Feature = {
  views: [
    {
      name: 'Outline',
      pane: 'side',
      order: 40,
      icon: ListTree,
      Component: lazyView(() => load().then(() => import('./OutlineView'))),
      focus: outlineFocus.request,
    },
    {
      name: 'Problems',
      pane: 'bottom',
      order: 20,
      icon: TriangleAlert,
      Component: lazyView(() => load().then(() => import('./ProblemsView'))),
      focus: problemsFocus.request,
    },
  ],
  tabs: [
    {
      kind: MAP_TAB,
      View: lazy(() => load().then(() => import('./ModuleMap'))),
      describe: () => ({ title: 'Module Map', icon: <Network /> }),
    },
    {
      kind: SERVERS_TAB,
      View: lazy(() => load().then(() => import('./servers/ServersPage'))),
      describe: () => ({ title: 'Language Servers', icon: <Plug /> }),
    },
  ],
  slots: [
    // The bar is there from the start, so that the text does not jump.
    editorHeaders.item(
      10,
      ({ document, groupId }): ReactElement | false =>
        document.model.getLanguageId() === 'julia' && (
          <nav className="breadcrumbs" aria-label="Breadcrumbs">
            <Suspense>
              <Breadcrumbs document={document} groupId={groupId} />
            </Suspense>
          </nav>
        ),
    ),
    editorAddons.item(40, (open) => (
      <Suspense>
        <EditorHelp {...open} />
      </Suspense>
    )),
    statusLeft.item(30, () => (
      <Suspense>
        <ProblemsStatus />
        <ServersStatus />
      </Suspense>
    )),
  ],
  commands: [
    {
      id: 'view.show.Module Map',
      title: 'Show Module Map',
      menu: ['View', 2],
      enabled: hasProject,
      run: () => openTab(MAP_TAB),
    },
    {
      id: 'view.show.Language Servers',
      title: 'Show Language Servers',
      menu: ['View', 2],
      run: () => openTab(SERVERS_TAB),
    },
    {
      id: 'language.definition',
      title: 'Go to Definition',
      keys: ['F12'],
      menu: ['Edit', 6],
      editorMenu: [2, 1],
      ...onEditor((all) => all.goToDefinition, isServed),
    },
    {
      id: 'language.back',
      title: 'Go Back',
      keys: ['Ctrl+Alt+-'],
      menu: ['Edit', 6],
      run: async () => (await load()).goBack(),
    },
    {
      id: 'language.references',
      title: 'Find References',
      keys: ['Shift+F12'],
      menu: ['Edit', 6],
      editorMenu: [2, 2],
      ...onEditor((all) => all.findReferences, isServed),
    },
    {
      id: 'language.fileSymbol',
      title: 'Go to Symbol in File…',
      keys: ['Mod+R'],
      menu: ['Edit', 6],
      ...onEditor((all) => all.goToFileSymbol),
    },
    {
      id: 'language.symbol',
      title: 'Go to Symbol in Project…',
      keys: ['Mod+T'],
      menu: ['Edit', 6],
      run: async () => (await load()).goToProjectSymbol(),
    },
    {
      id: 'language.nextProblem',
      title: 'Go to Next Problem',
      keys: ['F8'],
      menu: ['Edit', 6],
      run: async () => (await load()).goToNextProblem(),
    },
    {
      id: 'language.rename',
      title: 'Rename Symbol…',
      keys: ['F2'],
      menu: ['Edit', 7],
      editorMenu: [2, 3],
      ...onEditor((all) => all.renameSymbol),
    },
    {
      id: 'language.quickFix',
      title: 'Quick Fix…',
      keys: ['Mod+Shift+.'],
      menu: ['Edit', 7],
      ...onEditor((all) => all.chooseFix, isServed),
    },
    {
      id: 'language.format',
      title: 'Format Document',
      keys: ['Shift+Alt+F'],
      menu: ['Edit', 7],
      editorMenu: [2, 4],
      ...onEditor((all) => all.formatDocument),
    },
    { id: 'language.hover', title: 'Show Hover', ...onEditor(triggering('editor.action.showHover'), isServed) },
    {
      id: 'language.signatures',
      title: 'Show Signatures',
      ...onEditor(triggering('editor.action.triggerParameterHints')),
    },
  ],
  preferences: [
    {
      name: 'suggestWhileTyping',
      group: 'Editor',
      order: 10,
      label: 'Suggest while typing',
      hint: 'Ctrl+Space always does.',
    },
    {
      name: 'formatOnSave',
      group: 'Editor',
      order: 20,
      label: 'Format Julia files on save',
      hint: 'With Runic or JuliaFormatter.',
    },
  ],
  lifetime,
  start() {
    lifetime.afterFirstScreen(() => {
      setTimeout(wake, LONGEST_WAIT_MS)
      lifetime.own(
        useRepls.subscribe(
          ({ repls }) => repls.some(({ state }) => state !== 'starting' && state !== 'exited') && wake(),
        ),
        onWindow('keydown', wake, { once: true, capture: true }),
      )
    })
    attempt(startOnceLoaded)
  },
}
