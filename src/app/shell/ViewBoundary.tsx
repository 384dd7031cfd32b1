import { Component, type ReactNode } from 'react';
import './view-boundary.css';

/** Puts a message in the place of a view that could not be loaded or drawn. A new `key` clears it. */
export class ViewBoundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: String(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    // A browser remembers that a module failed to load, so only a reload tries it again.
    return (
      <main className="empty" aria-busy={false}>
        <div className="view-failure" role="alert">
          <h2>This view could not be loaded</h2>
          <p>The connection may be down, or rhodelta may have been updated. Reloading keeps your saved work.</p>
          <button type="button" className="button primary" onClick={() => location.reload()}>
            Reload
          </button>
          <small>{this.state.failure}</small>
        </div>
      </main>
    );
  }
}
