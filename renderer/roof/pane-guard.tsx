import { Component, type ReactNode } from 'react';
import { Button } from '../ground/ui/button.tsx';
import { EmptyPane } from '../ground/ui/empty-pane.tsx';
import { messageOf } from '../ground/ui/toast.tsx';

/** Keeps an error in one pane from blanking the window. */
export class PaneGuard extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <EmptyPane title="This part of the window ran into a fault. Your work is unharmed.">
        <p>{this.state.failure}</p>
        <Button onClick={() => this.setState({ failure: undefined })}>Try again</Button>
      </EmptyPane>
    );
  }
}
