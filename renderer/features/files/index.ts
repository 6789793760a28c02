import type { Feature } from '@renderer/workbench/feature'
import { search } from './search/part'
import { timeline } from './timeline/part'
import { tree } from './tree/part'

export const files: Feature = { parts: [tree, search, timeline] }

export { previewEdits } from './search/EditPreview'
export { showHits } from './search/store'
export { useTreeMarks, type TreeMark } from './tree/marks'
export { previewChanges } from './tree/preview-changes'
export { restoreTree, useTree } from './tree/tree'
