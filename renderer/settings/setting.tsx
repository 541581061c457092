import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { type Settings, settingsSchema } from '../../app/schemas/settings.ts';
import { Field } from '../parts/field.tsx';
import { send } from '../station.ts';
import { drafts, setDraft, submitDraft } from './drafts.ts';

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

/** Checked as it is typed, and stored only when the user says so: half an address must not replace a working one. */
export function TextSetting({ name, label, hint, rows, shown, read }: TextProps): JSX.Element {
  const draft = drafts.value[name];
  const problem =
    draft && (settingsSchema.shape[name].safeParse(draft.value).error?.issues[0].message ?? draft.refusal);
  const save = (event: Event) => {
    event.preventDefault();
    void submitDraft('change-settings', name);
  };
  // Some values, such as a file's path, can be judged only by the station.
  useEffect(() => {
    const timer = setTimeout(() => submitDraft('check-settings', name), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft?.text]);
  const edit = (text: string) =>
    setDraft(name, text === shown ? undefined : { text, value: read(text), refusal: null });
  return (
    <form class="setting" onSubmit={save}>
      <Field
        label={label}
        value={draft?.text ?? shown}
        onInput={edit}
        rows={rows}
        hint={draft ? `Not saved yet. ${hint}` : hint}
        problem={problem}
      />
      <button
        type="submit"
        class={draft && !problem ? 'main' : undefined}
        disabled={!draft || Boolean(problem)}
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
