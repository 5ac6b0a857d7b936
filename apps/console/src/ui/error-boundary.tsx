import { Component, type ReactNode } from 'react';
import { Button } from './button';
import { Notice } from './notice';

interface Props {
  /** The failure is forgotten when this changes. */
  resetKey?: string;
  children: ReactNode;
}

export class ErrorBoundary extends Component<Props, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override componentDidUpdate({ resetKey }: Props): void {
    if (resetKey !== this.props.resetKey) this.setState({ failed: false });
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    return (
      <Notice tone="bad" title="This could not be shown">
        <Button onClick={() => location.reload()}>Reload the page</Button>
      </Notice>
    );
  }
}
