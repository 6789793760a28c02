import { CircleAlert } from 'lucide-react'
import { Component, Suspense, type ReactNode } from 'react'
import { messageOf } from '@common/errors'
import { Button } from '../ui/Button'
import { EmptyState, Loading } from '../ui/EmptyState'

/** Holds a view that may load late or fail, so that the rest of the window goes on. */
export class Guarded extends Component<{ children: ReactNode }, { failure: string | null }> {
  override state = { failure: null as string | null }

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) }
  }

  override render(): ReactNode {
    if (this.state.failure === null) return <Suspense fallback={<Loading />}>{this.props.children}</Suspense>
    const retry = <Button onClick={() => this.setState({ failure: null })}>Try Again</Button>
    return (
      <EmptyState icon={CircleAlert} title="This view could not be drawn" actions={retry}>
        {this.state.failure}
      </EmptyState>
    )
  }
}
