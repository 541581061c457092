import type { JSX } from 'preact';
import { Field } from '../parts/field.tsx';

export type Filter = Record<string, string>;

interface Props {
  filter: Filter;
  onChange(filter: Filter): void;
  placeholder: string;
  /** By the filter's name: a label, and the options' labels by their values. */
  lists: Record<string, [string, Record<string, string>]>;
}

export function Filters({ filter, onChange, placeholder, lists }: Props): JSX.Element {
  const bound = (name: string) => ({
    value: filter[name] ?? '',
    onInput: (value: string) => onChange({ ...filter, [name]: value }),
  });
  return (
    <div class="filters">
      <Field label="Search" type="search" placeholder={placeholder} {...bound('search')} />
      <Field label="From" type="date" {...bound('from')} />
      <Field label="To" type="date" {...bound('to')} />
      {Object.entries(lists).map(([name, [label, options]]) => (
        <label key={name} class="field">
          <strong>{label}</strong>
          <select value={filter[name] ?? ''} onChange={({ currentTarget }) => bound(name).onInput(currentTarget.value)}>
            {Object.entries({ '': 'Any', ...options }).map(([value, text]) => (
              <option key={value} value={value}>
                {text}
              </option>
            ))}
          </select>
        </label>
      ))}
    </div>
  );
}
