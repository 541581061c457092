import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { takeovers } from '../frame/view.ts';

interface Props {
  title: string;
  /** For the one question that may matter more than an alarm. */
  outlastsAlarms?: boolean;
  onClose(): void;
  children: ComponentChildren;
}

/** Modal, but never in the way of an alarm: a new one closes it. */
export function Dialog({ title, outlastsAlarms, onClose, children }: Props): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  const takeoversAtOpening = useRef(takeovers.value);
  useEffect(() => {
    if (takeovers.value === takeoversAtOpening.current) element.current?.showModal();
    else if (!outlastsAlarms) element.current?.close();
  }, [takeovers.value]);
  return (
    <dialog ref={element} onClose={onClose} aria-label={title}>
      <header>
        <h2>{title}</h2>
        <button type="button" onClick={() => element.current?.close()}>
          Back <kbd>Esc</kbd>
        </button>
      </header>
      {children}
    </dialog>
  );
}
