// Connects Monaco's own widgets to the language service.
import { newParts } from '@common/features/code-help/merging'
import { pause } from '@common/platform/async'
import { api } from '@renderer/api'
import { monaco } from '@renderer/editor/monaco'
import type { TextDocument } from '@renderer/editor/text-document'
import { unlessOutdated } from '@renderer/editor/unless-outdated'
import { logged } from '@renderer/workbench/log'
import { attempt } from '@renderer/workbench/notifications'
import { completionProvider, markdownOf, serversCompletionProvider, withTagsAsText } from './completion'
import { fixesAt } from './fixes'
import { lifetime } from './lifetime'
import { serverHovers } from './servers/questions'
import { documentWith, useServers } from './servers/store'
import { documentOf, PAUSE_MS, placeIn, synced } from './sync'

const RUN_FIX = 'trefoil.runFix'

/** Help that fails stays away; the Problems view says why. */
async function about<Answer>(
  model: monaco.editor.ITextModel,
  ask: (document: TextDocument) => Promise<Answer>,
): Promise<Answer | undefined> {
  const document = documentOf(model)
  return document && unlessOutdated(model, () => ask(document).catch(logged('code help')))
}

/** Apart from Trefoil's own, which Monaco then shows without waiting for this. */
async function provideServersHover(
  model: monaco.editor.ITextModel,
  position: monaco.Position,
): Promise<monaco.languages.Hover | undefined> {
  const document = documentWith(model)
  const answers = document && (await unlessOutdated(model, () => serverHovers(document, position)))
  if (!answers?.length) return undefined
  const own = await about(model, (known) => api.codeHelp.explain(placeIn(known, position)))
  const said = own ? [own.heading, own.text] : []
  const contents = answers.flatMap((markdown) => {
    const fresh = newParts(markdown, said.join('\n'))
    said.push(markdown)
    return fresh ? { value: withTagsAsText(fresh) } : []
  })
  return { contents }
}

/** Monaco reads a provider's trigger characters once, and they come and go with the servers. */
function completeOtherLanguages(): void {
  const others = monaco.languages.getLanguages().flatMap(({ id }) => (id === 'julia' ? [] : id))
  let current: { triggers: string; registration: monaco.IDisposable } | undefined
  function register(): void {
    const triggers = [...new Set(useServers.getState().flatMap((server) => server.triggers))]
    if (current?.triggers === triggers.join()) return
    current?.registration.dispose()
    const registration = monaco.languages.registerCompletionItemProvider(others, serversCompletionProvider(triggers))
    current = { triggers: triggers.join(), registration }
  }
  lifetime.own(useServers.subscribe(register), () => current?.registration.dispose())
}

export function registerProviders(): void {
  const { languages } = monaco
  completeOtherLanguages()
  lifetime.own(
    languages.registerHoverProvider('*', { provideHover: provideServersHover }),
    languages.registerCompletionItemProvider('julia', completionProvider),
    languages.registerHoverProvider('julia', {
      async provideHover(model, position) {
        const found = await about(model, (document) => api.codeHelp.explain(placeIn(document, position)))
        return found && { contents: markdownOf(found) }
      },
    }),
    languages.registerSignatureHelpProvider('julia', {
      signatureHelpTriggerCharacters: ['(', ',', ';'],
      signatureHelpRetriggerCharacters: [')', '='],
      async provideSignatureHelp(model, position, _, { activeSignatureHelp: shown }) {
        const found = await about(model, (document) => api.codeHelp.signatures(placeIn(document, position)))
        if (!found) return undefined
        const signatures = found.methods.map(({ label, parameters, active }) => ({
          label,
          parameters: parameters.map((span) => ({ label: span })),
          activeParameter: active < 0 ? parameters.length : active,
        }))
        // The method that the user has stepped to stays, for as long as it fits.
        const kept = found.methods.findIndex(
          ({ label, active }) => active >= 0 && label === shown?.signatures[shown.activeSignature]?.label,
        )
        return {
          value: { signatures, activeSignature: kept < 0 ? found.best : kept, activeParameter: 0 },
          dispose: () => undefined,
        }
      },
    }),
    languages.registerFoldingRangeProvider('julia', {
      async provideFoldingRanges(model, _, cancellation) {
        // Monaco asks after a shorter pause than typing often has.
        await pause(PAUSE_MS)
        if (cancellation.isCancellationRequested) return undefined
        return about(model, async (document) =>
          (await api.codeHelp.folds(synced(document))).map(([start, end]) => ({ start, end })),
        )
      },
    }),
  )

  // Monaco's own key for its list of fixes is Interrupt here, and its hover names the key.
  const { KeyMod, KeyCode } = monaco
  lifetime.own(
    monaco.editor.addKeybindingRules([
      { keybinding: KeyMod.CtrlCmd | KeyCode.Period, command: '-editor.action.quickFix' },
      { keybinding: KeyMod.CtrlCmd | KeyMod.Shift | KeyCode.Period, command: 'editor.action.quickFix' },
    ]),
    monaco.editor.registerCommand(RUN_FIX, (_, run: () => unknown) => attempt(run)),
    languages.registerCodeActionProvider('*', {
      async provideCodeActions(model, range) {
        const document = documentWith(model)
        const fixes = document ? (await fixesAt(document, range)).fixes : []
        const actions = fixes.map(({ label, run }) => ({
          title: label,
          kind: 'quickfix',
          command: { id: RUN_FIX, title: label, arguments: [run] },
        }))
        return { actions, dispose: () => undefined }
      },
    }),
    monaco.editor.registerLinkOpener({
      open(link) {
        if (/^https?$/.test(link.scheme)) attempt(() => api.desktop.openLink(link.toString(true)))
        return true
      },
    }),
  )
}
