import type { monaco } from './monaco'

/** An answer about a text, or undefined if that text has been closed or changed while it was awaited. */
export async function unlessOutdated<Answer>(
  model: monaco.editor.ITextModel,
  ask: () => Promise<Answer>,
): Promise<Answer | undefined> {
  if (model.isDisposed()) return undefined
  const version = model.getVersionId()
  const answer = await ask()
  return model.isDisposed() || model.getVersionId() !== version ? undefined : answer
}
