import { Variable } from 'lucide-react'
import { FocusRequest } from '@renderer/workbench/focus'
import { lazyView, registerView } from '@renderer/workbench/views'

export const variablesFocus = new FocusRequest()

export function registerVariables(): void {
  registerView({
    name: 'Variables',
    pane: 'right',
    icon: Variable,
    Component: lazyView(() => import('./VariablesView')),
    focus: variablesFocus.request,
  })
}
