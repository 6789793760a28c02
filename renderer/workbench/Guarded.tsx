import { CircleAlert } from 'lucide-react'
import { Component, Suspense, type ReactElement, type ReactNode } from 'react'
import { plainMessageOf } from '@common/platform/errors'
import { Button } from '@renderer/ui/Button'
import { EmptyState, Loading } from '@renderer/ui/EmptyState'
import { logged } from './log'

interface Props {
  children: ReactNode
  /** Shown in place of what failed. */
  instead?(failure: string, retry: () => void): ReactNode
  onFailure?(error: unknown): void
}

/** Keeps a part's failure to itself, so that the rest of the window goes on. */
export class Contained extends Component<Props, { failure: string | null }> {
  override state = { failure: null as string | null }

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: plainMessageOf(error) }
  }

  override componentDidCatch(error: unknown): void {
    ;(this.props.onFailure ?? logged('drawing'))(error)
  }

  override render(): ReactNode {
    const { failure } = this.state
    return failure === null
      ? this.props.children
      : this.props.instead?.(failure, () => this.setState({ failure: null }))
  }
}

const failedView = (failure: string, retry: () => void): ReactNode => (
  <EmptyState
    icon={CircleAlert}
    title="This view could not be drawn"
    actions={<Button onClick={retry}>Try Again</Button>}
  >
    {failure}
  </EmptyState>
)

/** Holds a view that may load late or fail. */
export const Guarded = ({ children }: { children: ReactNode }): ReactElement => (
  <Contained instead={failedView}>
    <Suspense fallback={<Loading />}>{children}</Suspense>
  </Contained>
)
