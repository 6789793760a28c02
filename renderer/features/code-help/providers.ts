// Connects Monaco's own widgets to the language service.
import { pause } from '@common/platform/async'
import { api } from '@renderer/api'
import { monaco } from '@renderer/editor/monaco'
import type { TextDocument } from '@renderer/editor/text-document'
import { unlessOutdated } from '@renderer/editor/unless-outdated'
import { logged } from '@renderer/workbench/log'
import { attempt } from '@renderer/workbench/notifications'
import { completionProvider, markdownOf } from './completion'
import { fixesFor, problemsAt } from './fixes'
import { lifetime } from './lifetime'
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

export function registerProviders(): void {
  const { languages } = monaco
  lifetime.own(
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
    languages.registerCodeActionProvider('julia', {
      provideCodeActions(model, range) {
        const document = documentOf(model)
        const fixes = document ? problemsAt(document, range).flatMap((problem) => fixesFor(document.key, problem)) : []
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
