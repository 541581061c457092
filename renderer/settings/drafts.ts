/** Settings that are typed but not saved. They are kept here, so that an alarm which takes the screen loses none. */
import { signal } from '@preact/signals';
import { type Settings, settingsSchema } from '../../app/schemas/settings.ts';
import { attempt } from '../station.ts';

export interface Draft {
  text: string;
  /** What the text stands for, for the schema to judge. */
  value: unknown;
  /** Why the station would not take it. */
  refusal: string | null;
}

export const drafts = signal<Partial<Record<keyof Settings, Draft>>>({});

export function setDraft(name: keyof Settings, draft: Draft | undefined): void {
  drafts.value = { ...drafts.value, [name]: draft };
}

/** Has the station judge a draft, or store it. False if there is something wrong with it. */
export async function submitDraft(type: 'check-settings' | 'change-settings', name: keyof Settings): Promise<boolean> {
  const draft = drafts.value[name];
  if (!draft) return true;
  const { data, error } = settingsSchema.shape[name].safeParse(draft.value);
  if (error) return false;
  const refusal = await attempt({ type, settings: { [name]: data } });
  const saved = type === 'change-settings' && refusal === null;
  if (drafts.value[name]?.text === draft.text) setDraft(name, saved ? undefined : { ...draft, refusal });
  return refusal === null;
}
