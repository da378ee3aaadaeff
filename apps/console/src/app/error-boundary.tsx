import { Component, type ReactNode } from 'react';
import { Failure } from '../ui/states.js';

/** Keeps a fault in one screen from blanking the others. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error: Error | null }> {
  override state = { error: null };

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <main className="state">
        <Failure error={this.state.error} onRetry={() => location.reload()} />
      </main>
    );
  }
}
