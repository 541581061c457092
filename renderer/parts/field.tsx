import type { JSX } from 'preact';
import { useId } from 'preact/hooks';

interface Props {
  label: string;
  value: string;
  onInput(value: string): void;
  /** Shown under it, unless there is a `problem`. */
  hint?: string;
  problem?: string | null;
  placeholder?: string;
  type?: 'text' | 'date' | 'search';
  /** Makes it a text area. */
  rows?: number;
}

export function Field({ label, value, onInput, hint, problem, placeholder, type = 'text', rows }: Props): JSX.Element {
  const id = useId();
  const shared = {
    id,
    value,
    placeholder,
    spellcheck: false,
    'aria-invalid': Boolean(problem),
    'aria-describedby': `${id}-note`,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => onInput(currentTarget.value),
  };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {rows ? <textarea {...shared} rows={rows} /> : <input {...shared} type={type as 'text'} autocomplete="off" />}
      <p id={`${id}-note`} class={problem ? 'problem' : 'quiet'}>
        {problem ?? hint}
      </p>
    </div>
  );
}
