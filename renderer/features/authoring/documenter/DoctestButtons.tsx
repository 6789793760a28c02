import { useMemo, type ReactElement } from 'react'
import { create } from 'zustand'
import { doctestsIn, type Doctest } from '@common/features/authoring/doctests'
import type { DoctestStep } from '@common/features/authoring/documenter-contract'
import { codeOf } from '@common/platform/errors'
import { api } from '@renderer/api'
import type { OpenEditor } from '@renderer/editor/editors'
import { useGutterButtons, type GutterButton } from '@renderer/editor/gutter'
import { saveForRun } from '@renderer/editor/saving'
import type { TextDocument } from '@renderer/editor/text-document'
import { useText } from '@renderer/editor/use-text'
import { Button } from '@renderer/ui/Button'
import { Modal } from '@renderer/ui/Modal'
import { dismiss, notify } from '@renderer/workbench/notifications'
import { showOverlay } from '@renderer/workbench/overlay'

/** By a block's content, so that an edit to it forgets its result. */
const useLooks = create<Record<string, GutterButton['look']>>(() => ({}))
const keyOf = ({ key }: TextDocument, { options, steps }: Doctest): string => JSON.stringify([key, options, steps])

function blocksOf({ model }: TextDocument, text: string): Doctest[] {
  const language = model.isDisposed() ? '' : model.getLanguageId()
  return language === 'julia' || language === 'markdown' ? doctestsIn(text, language) : []
}

async function showFailures(steps: DoctestStep[]): Promise<void> {
  const { TextDiff } = await import('@renderer/ui/TextDiff')
  const failure = ({ code, expected, actual }: DoctestStep, index: number): ReactElement => (
    <section key={index}>
      <h3>
        <code>julia&gt; {code}</code>
      </h3>
      <TextDiff before={expected} after={actual} names={['expected', 'actual']} />
    </section>
  )
  await showOverlay<void>((close) => (
    <Modal title="The doctest failed" className="dialog wide-dialog" onDismiss={close}>
      <div className="dialog-scroll" tabIndex={0} role="group" aria-label="Failures">
        {steps.map(failure)}
      </div>
      <div className="actions">
        <Button variant="primary" autoFocus onClick={() => close()}>
          Close
        </Button>
      </div>
    </Modal>
  ))
}

export async function runDoctest(document: TextDocument, line: number): Promise<void> {
  const block = blocksOf(document, document.text).find((each) => each.line <= line && line <= each.lastLine)
  if (!block || document.path === null)
    return void notify('info', block ? 'Save this file first.' : 'There is no jldoctest block at the cursor.')
  if (!(await saveForRun())) return
  const setLook = (look: GutterButton['look']): void => useLooks.setState({ [keyOf(document, block)]: look })
  setLook('running')
  const running = notify('neutral', 'Running the doctest…', [
    { label: 'Stop', run: () => api.documenter.cancelDoctest() },
  ])
  try {
    const failed = (
      await api.documenter.runDoctest({ path: document.path, line }).finally(() => dismiss(running))
    ).filter(({ passed }) => !passed)
    setLook(failed.length > 0 ? 'failed' : 'passed')
    if (failed.length > 0) await showFailures(failed)
    else notify('good', 'The doctest passed.')
  } catch (error) {
    setLook('run')
    if (codeOf(error) !== 'cancelled') throw error
  }
}

export default function DoctestButtons({ editor, document }: OpenEditor): null {
  const [text, looks] = [useText(document), useLooks()]
  const buttons = useMemo(
    () =>
      blocksOf(document, text).map((block): GutterButton => ({
        line: block.line,
        look: looks[keyOf(document, block)] ?? 'run',
        hint: 'Run this doctest',
        run: (line) => runDoctest(document, line),
      })),
    [document, text, looks],
  )
  useGutterButtons(editor, buttons)
  return null
}
