import type { documentsFeature } from '@common/features/documents'
import { defineFeature } from '@main/julia/setup/feature'

export const documents = defineFeature<typeof documentsFeature>({
  notebooks: { load: async () => (await import('./service')).createNotebooksService },
})
