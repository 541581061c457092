import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type Settings, settingsSchema } from '../../app/schemas/settings.ts';
import { Field } from '../parts/field.tsx';
import { attempt, send } from '../station.ts';

interface TextProps {
  name: keyof Settings;
  label: string;
  hint: string;
  rows?: number;
  /** The stored value, as text. */
  shown: string;
  /** From text to a value for the schema to judge. */
  read(text: string): unknown;
}

const TYPING_PAUSE_MS = 300;

/** Checked as it is typed, and stored when the user leaves it or says so. */
export function TextSetting({ name, label, hint, rows, shown, read }: TextProps): JSX.Element {
  const [draft, setDraft] = useState<string | null>(null);
  const [refusal, setRefusal] = useState<string | null>(null);
  const { data, error } = settingsSchema.shape[name].safeParse(read(draft ?? shown));
  const save = async (event: Event) => {
    event.preventDefault();
    if (error || draft === null) return;
    const reason = await attempt({ type: 'change-settings', settings: { [name]: data } });
    setRefusal(reason);
    if (reason === null) setDraft(null);
  };
  // Some values, such as a file's path, can be judged only by the station.
  useEffect(() => {
    let current = true;
    const check = async () => {
      const reason = await attempt({ type: 'check-settings', settings: { [name]: data } });
      if (current) setRefusal(reason);
    };
    const timer = draft !== null && !error ? setTimeout(check, TYPING_PAUSE_MS) : undefined;
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [draft]);
  const edit = (text: string) => {
    setDraft(text);
    setRefusal(null);
  };
  return (
    <form class="setting" onSubmit={save} onFocusOut={save}>
      <Field
        label={label}
        value={draft ?? shown}
        onInput={edit}
        rows={rows}
        hint={hint}
        problem={error?.issues[0].message ?? refusal}
      />
      <button
        type="submit"
        disabled={draft === null || draft === shown || Boolean(error ?? refusal)}
        aria-label={`Save ${label}`}
      >
        Save
      </button>
    </form>
  );
}

export function SwitchSetting({
  name,
  label,
  value,
}: {
  name: keyof Settings;
  label: string;
  value: boolean;
}): JSX.Element {
  return (
    <label class="switch">
      <input
        type="checkbox"
        checked={value}
        onChange={() => send({ type: 'change-settings', settings: { [name]: !value } })}
      />
      {label}
    </label>
  );
}
