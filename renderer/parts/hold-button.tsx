import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';

/** The fill in parts.css takes as long. */
const HOLD_MS = 1500;

/** Acts only when it is held down, by pointer or by key, so that no slip of the hand can set it off. */
export function HoldButton({ onHeld, children }: { onHeld(): void; children: ComponentChildren }): JSX.Element {
  const [held, setHeld] = useState(false);
  const action = useRef(onHeld);
  action.current = onHeld;
  useEffect(() => {
    const timer = held ? setTimeout(() => action.current(), HOLD_MS) : undefined;
    return () => clearTimeout(timer);
  }, [held]);
  const release = () => setHeld(false);
  return (
    <button
      type="button"
      class={held ? 'hold held' : 'hold'}
      onPointerDown={({ button }) => setHeld(button === 0)}
      onKeyDown={({ key, repeat }) => !repeat && setHeld(key === ' ' || key === 'Enter')}
      onPointerUp={release}
      onPointerLeave={release}
      onPointerCancel={release}
      onKeyUp={release}
      onBlur={release}
      onContextMenu={(event) => event.preventDefault()}
    >
      <span>{children}</span>
    </button>
  );
}
