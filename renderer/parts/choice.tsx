import type { JSX } from 'preact';
import { capitalised } from '../../protocol/describe.ts';

interface Props<Option extends string> {
  label: string;
  options: readonly Option[];
  value: Option;
  onChange(option: NoInfer<Option>): void;
}

/** A few options side by side, of which one is chosen. */
export function Choice<Option extends string>({ label, options, value, onChange }: Props<Option>): JSX.Element {
  return (
    <fieldset class="choice" aria-label={label}>
      {options.map((option) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {capitalised(option)}
        </button>
      ))}
    </fieldset>
  );
}
