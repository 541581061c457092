import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type CrewMember, crewMemberSchema } from '../../app/schemas/crew.ts';
import { Dialog } from '../parts/dialog.tsx';
import { Field } from '../parts/field.tsx';
import { send } from '../station.ts';

interface Props {
  /** Null to add one. */
  member: CrewMember | null;
  crew: readonly CrewMember[];
  onClose(): void;
}

export function MemberDialog({ member, crew, onClose }: Props): JSX.Element {
  const [draft, setDraft] = useState<Partial<CrewMember>>({ ...member });
  const [removing, setRemoving] = useState(false);
  const { data, error } = crewMemberSchema.safeParse({
    ...draft,
    name: draft.name ?? '',
    beacon: draft.beacon?.replace(/\s/g, '') ?? '',
  });
  const wearer = crew.find(({ beacon }) => beacon === data?.beacon && beacon !== member?.beacon);
  const field = (name: keyof CrewMember, label: string, type: 'text' | 'date' = 'text') => {
    const fault =
      name === 'beacon' && wearer
        ? `${wearer.name} has this beacon`
        : error?.issues.find(({ path }) => path[0] === name)?.message;
    const change = (value: string) => setDraft({ ...draft, [name]: value || null });
    return (
      <Field
        label={label}
        type={type}
        value={draft[name] ?? ''}
        onInput={change}
        problem={draft[name] === undefined ? null : fault}
      />
    );
  };
  const remove = () => send({ type: 'remove-crew-member', beacon: member?.beacon ?? '' });
  const save = async (event: Event) => {
    event.preventDefault();
    if (!data || wearer || !(await send({ type: 'save-crew-member', member: data }))) return;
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
          <button type="submit" class="main" disabled={!data || wearer !== undefined}>
            Save
          </button>
        </div>
      </form>
    </Dialog>
  );
}
