import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type CrewMember, crewMemberSchema, isAhead } from '../../app/schemas/crew.ts';
import { Dialog } from '../parts/dialog.tsx';
import { Field } from '../parts/field.tsx';
import { send } from '../station.ts';

interface Props {
  /** Null to add one. */
  member: CrewMember | null;
  crew: readonly CrewMember[];
  today: string;
  onClose(): void;
}

export function MemberDialog({ member, crew, today, onClose }: Props): JSX.Element {
  const [draft, setDraft] = useState<Partial<CrewMember>>({ ...member });
  const [removing, setRemoving] = useState(false);
  const { data, error } = crewMemberSchema.safeParse({
    ...draft,
    name: draft.name ?? '',
    beacon: draft.beacon?.replace(/\s/g, '') ?? '',
  });
  const wearer = crew.find(({ beacon }) => beacon === data?.beacon && beacon !== member?.beacon);
  const ahead = (['lastTest', 'lastArmingCheck'] as const).filter((name) => isAhead(data?.[name] ?? null, today));
  const faults: Partial<Record<keyof CrewMember, string>> = Object.fromEntries([
    ...(error?.issues ?? []).map(({ path, message }) => [path[0], message]),
    ...(wearer ? [['beacon', `${wearer.name} has this beacon`]] : []),
    ...ahead.map((name) => [name, 'That day has not come yet']),
  ]);
  const sound = Object.keys(faults).length === 0;
  const field = (name: keyof CrewMember, label: string, type: 'text' | 'date' = 'text') => {
    const change = (value: string) => setDraft({ ...draft, [name]: value || null });
    return (
      <Field
        label={label}
        type={type}
        value={draft[name] ?? ''}
        onInput={change}
        problem={draft[name] === undefined ? null : faults[name]}
      />
    );
  };
  const remove = () => send({ type: 'remove-crew-member', beacon: member?.beacon ?? '' });
  const save = async (event: Event) => {
    event.preventDefault();
    if (!data || !sound || !(await send({ type: 'save-crew-member', member: data }))) return;
    if (member && member.beacon !== data.beacon) await remove();
    onClose();
  };
  return (
    <Dialog title={member ? 'Edit a beacon' : 'Add a beacon'} onClose={onClose}>
      <form class="stack" onSubmit={save}>
        <div class="columns">
          {field('name', 'Wearer')}
          {field('beacon', 'Beacon id')}
        </div>
        <div class="columns">
          {field('model', 'Model')}
          {field('batteryExpiry', 'Battery expiry', 'date')}
        </div>
        <div class="columns">
          {field('lastTest', 'Last test', 'date')}
          {field('lastArmingCheck', 'Last arming check', 'date')}
        </div>
        <div class="columns">
          {member && (
            <button type="button" onClick={() => (removing ? remove().then(onClose) : setRemoving(true))}>
              {removing ? 'Yes, remove it' : 'Remove from the list'}
            </button>
          )}
          <button type="submit" class="main" disabled={!sound}>
            Save
          </button>
        </div>
      </form>
    </Dialog>
  );
}
