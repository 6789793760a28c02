import { Variable } from 'lucide-react'
import type { Feature } from '@renderer/workbench/feature'
import { FocusRequest } from '@renderer/workbench/focus'
import { lazyView } from '@renderer/workbench/views'

export const variablesFocus = new FocusRequest()

export const variables: Feature = {
  views: [
    {
      name: 'Variables',
      pane: 'right',
      order: 10,
      icon: Variable,
      Component: lazyView(() => import('./VariablesView')),
      focus: variablesFocus.request,
    },
  ],
}
