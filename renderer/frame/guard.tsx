import type { ComponentChildren, JSX } from 'preact';
import { useErrorBoundary } from 'preact/hooks';

/** Keeps a fault in one part of the page from taking the alarm off the screen. */
export function Guard({ what, children }: { what: string; children: ComponentChildren }): JSX.Element {
  const [error, retry] = useErrorBoundary((caught) => console.error(caught));
  if (!error) return <>{children}</>;
  return (
    <div class="empty">
      <h2>{what} could not be drawn</h2>
      <p>The watch goes on, and alarms still sound. ({String(error)})</p>
      <button type="button" onClick={retry}>
        Try again
      </button>
    </div>
  );
}
