import { useEffect } from 'react'
import { localsRoot } from '@common/features/debugging/roots'
import { shortened } from '@common/platform/shorten'
import type { OpenEditor } from '@renderer/editor/editors'
import { monaco } from '@renderer/editor/monaco'
import { useAnswers } from '@renderer/julia/questions/answers'
import { asOpened } from '@renderer/workbench/workspace'
import { ALL_LOCALS, namesOnLines } from './locals'
import { useDebugged } from './store'

const MAX_VALUE_LENGTH = 40

/** Marks the line that the code has stopped at, and shows the locals beside the code and on hover. */
export default function StopMarks({ editor, document }: OpenEditor): null {
  const ask = useAnswers('inspecting')
  const stop = useDebugged((state) => state.stop)
  const frame = [stop?.frames[stop.chosen]].find(
    (each) => each && [each.path, asOpened(each.path)].includes(document.key),
  )
  const place = { module: localsRoot(stop?.chosen ?? 0), steps: [] }
  const answer = frame ? ask('variables', { place, ...ALL_LOCALS }) : undefined
  const locals = answer?.isCurrent ? answer.value?.rows : undefined
  const line = frame?.line
  const look = stop?.reason === 'error' ? 'failed' : stop?.chosen ? 'outer' : 'innermost'

  useEffect(() => {
    const { model } = document
    if (line === undefined || model.isDisposed() || line > model.getLineCount()) return
    const byName = new Map(locals?.map((local) => [local.name, local]))
    const decorations: monaco.editor.IModelDeltaDecoration[] = [
      {
        range: new monaco.Range(line, 1, line, 1),
        options: {
          isWholeLine: true,
          className: `stopped-line ${look}`,
          linesDecorationsClassName: `stopped-arrow ${look}`,
        },
      },
    ]
    for (const { line: at, uses, shown } of namesOnLines(model.getLinesContent(), line, new Set(byName.keys()))) {
      for (const { name, column } of uses) {
        const { value, type } = byName.get(name)!
        const code = `${name}::${type} = ${value}`.replaceAll('```', '` ` `')
        const hoverMessage = { value: `\`\`\`julia\n${code}\n\`\`\`` }
        decorations.push({ range: new monaco.Range(at, column, at, column + name.length), options: { hoverMessage } })
      }
      if (shown.length === 0) continue
      const values = shown.map(
        (name) => `${name} = ${shortened(byName.get(name)!.value, ({ length }) => length <= MAX_VALUE_LENGTH)}`,
      )
      const end = model.getLineMaxColumn(at)
      const after = {
        content: `  ${values.join(', ')}`,
        inlineClassName: 'local-values',
        cursorStops: monaco.editor.InjectedTextCursorStops.None,
      }
      decorations.push({ range: new monaco.Range(at, end, at, end), options: { after, showIfCollapsed: true } })
    }
    const marks = editor.createDecorationsCollection(decorations)
    return () => marks.clear()
  }, [editor, document, line, look, locals])
  return null
}
