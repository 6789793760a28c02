import { useEffect, useState } from 'react'
import type { Statement } from '@common/julia/syntax/blocks'
import { MAX_PARSED_LENGTH } from '@common/platform/limits'
import type { TextDocument } from '@renderer/editor/text-document'
import { contextOf, outlineOf, useContextVersion } from '@renderer/julia/runs/analysis'
import { started } from '@renderer/workbench/lifecycle'
import { logged } from '@renderer/workbench/log'

const PAUSE_MS = 400

export interface Outline {
  text: string
  statements: Statement[]
  /** The modules around the file's `include`. */
  outerModules: string[]
}

/** A document's outline as of the last pause in typing. Undefined while there is none, as with no Julia. */
export function useOutline(document: TextDocument): Outline | undefined {
  const [outline, setOutline] = useState<Outline>()
  const contextVersion = useContextVersion()

  useEffect(() => {
    const { model } = document
    let timer: ReturnType<typeof setTimeout> | undefined
    let isCurrent = true
    async function refresh(): Promise<void> {
      await started
      if (!isCurrent || model.isDisposed()) return
      if (model.getLanguageId() !== 'julia' || model.getValueLength() > MAX_PARSED_LENGTH) return
      const text = model.getValue()
      const version = model.getVersionId()
      const [statements, context] = await Promise.all([outlineOf(document, text), contextOf(document)])
      if (isCurrent && !model.isDisposed() && model.getVersionId() === version)
        setOutline({ text, statements, outerModules: context.modules })
    }
    // Running code reports the same failure, where it matters.
    const refreshQuietly = (): void => void refresh().catch(logged('outlining'))
    const listener = model.onDidChangeContent(() => {
      clearTimeout(timer)
      timer = setTimeout(refreshQuietly, PAUSE_MS)
    })
    refreshQuietly()
    return () => {
      isCurrent = false
      clearTimeout(timer)
      listener.dispose()
    }
  }, [document, contextVersion])

  return outline
}
