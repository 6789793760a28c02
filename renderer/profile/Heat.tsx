import './profile.css'
import { useEffect } from 'react'
import { formatShare } from '@common/format'
import { profileOf, totalsByLine } from '@common/inspect/profile'
import type { OpenEditor } from '../editor/editors'
import { monaco } from '../editor/monaco'
import type { TextDocument } from '../editor/text-document'
import { useProfileRun, type ProfileRun } from './register'

const LEVELS = 5

/** The marks belong to the text and not the editor, so that they follow edits across changes of tab. */
const marked = new WeakMap<TextDocument, { run: ProfileRun | undefined; marks: string[] }>()

function marksFor({ key, model }: TextDocument, { report }: ProfileRun): monaco.editor.IModelDeltaDecoration[] {
  const profile = profileOf(report)
  return totalsByLine(profile)
    .filter(({ file, line }) => file === key && line >= 1 && line <= model.getLineCount())
    .map(({ line, total }) => {
      const share = total / profile.root.total
      const options = {
        marginClassName: `heat heat-${Math.ceil(LEVELS * Math.sqrt(share))}`,
        linesDecorationsClassName: 'heat-tip',
        linesDecorationsTooltip: `${formatShare(share)} of the profile, ${profile.format(total)}`,
      }
      return { range: new monaco.Range(line, 1, line, 1), options }
    })
}

/** Shades the gutter of each line by its share of the profile. */
export default function Heat({ document }: OpenEditor): null {
  const run = useProfileRun()
  useEffect(() => {
    const old = marked.get(document)
    if (old?.run === run || document.model.isDisposed()) return
    marked.set(document, {
      run,
      marks: document.model.deltaDecorations(old?.marks ?? [], run ? marksFor(document, run) : []),
    })
  }, [document, run])
  return null
}
